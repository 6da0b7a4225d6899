package dev.spectralbridges.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A headless Chromium with a new profile and no background traffic, driven over its DevTools
 * protocol.
 */
final class Chromium implements AutoCloseable {
  private final Process browser;
  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
  private final List<String> events = Collections.synchronizedList(new ArrayList<>());
  private final WebSocket socket;
  private String session = "";

  /** Starts the browser on the PATH, or skips the test. */
  Chromium(Path folder) throws IOException, InterruptedException {
    Path program =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(
                each -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(each, name)))
            .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
            .findFirst()
            .orElseGet(() -> abort("there is no chromium or chromium-browser on the PATH"));
    List<String> command =
        new ArrayList<>(
            List.of(
                program.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--remote-debugging-port=0",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox"); // It does not start as root otherwise.
    }
    browser = new ProcessBuilder(command).start();
    String address =
        browser
            .errorReader()
            .lines()
            .filter(line -> line.contains("ws://"))
            .findFirst()
            .orElseThrow()
            .replaceAll(".*ws:", "ws:");
    Thread.startVirtualThread(() -> browser.errorReader().lines().forEach(_ -> {}));
    StringBuilder message = new StringBuilder();
    socket =
        client
            .newWebSocketBuilder()
            .buildAsync(
                URI.create(address),
                new WebSocket.Listener() {
                  @Override
                  public CompletionStage<?> onText(
                      WebSocket from, CharSequence part, boolean last) {
                    message.append(part);
                    if (last) {
                      (message.indexOf("{\"id\":") == 0 ? answers : events).add(message.toString());
                      message.setLength(0);
                    }
                    from.request(1);
                    return null;
                  }
                })
            .join();
    String target = field(send("Target.createTarget", "'url':'about:blank'"), "targetId");
    session =
        ",'sessionId':'"
            + field(
                send("Target.attachToTarget", "'flatten':true,'targetId':'" + target + "'"),
                "sessionId")
            + "'";
    for (String domain : List.of("Page", "Log", "Runtime", "Network")) {
      send(domain + ".enable", "");
    }
  }

  private static String field(String json, String name) {
    return Pages.find(json, "\"" + name + "\":\"([^\"]*)").getFirst();
  }

  /** Takes the members of a JSON object, with apostrophes for quotes. */
  String send(String method, String parameters) throws InterruptedException {
    socket
        .sendText(
            ("{'id':1,'method':'" + method + "','params':{" + parameters + "}" + session + "}")
                .replace('\'', '"'),
            true)
        .join();
    String answer =
        Objects.requireNonNull(answers.poll(2, TimeUnit.MINUTES), "Chromium did not answer");
    assertFalse(answer.contains("\"error\":") || answer.contains("exceptionDetails"), answer);
    return answer;
  }

  void open(Path page, int width) throws InterruptedException {
    send(
        "Emulation.setDeviceMetricsOverride",
        "'width':" + width + ",'height':1000,'deviceScaleFactor':1,'mobile':false");
    events.clear();
    send("Page.navigate", "'url':'" + page.toUri() + "'");
    while (List.copyOf(events).stream().noneMatch(event -> event.contains("Page.loadEventFired"))) {
      Thread.sleep(10);
    }
  }

  /** Returns the value of an expression, which quotes with backticks, as a text. */
  String evaluate(String expression) throws InterruptedException {
    return URLDecoder.decode(
        field(
            send("Runtime.evaluate", "'expression':'encodeURIComponent(" + expression + ")'"),
            "value"),
        UTF_8);
  }

  /** Returns the text that an element shows. */
  String text(String selector) throws InterruptedException {
    return evaluate("document.querySelector(`" + selector + "`).innerText");
  }

  /** Moves the mouse to a share of an element's width and height, and may click there. */
  void point(String selector, double across, double down, boolean click)
      throws InterruptedException {
    String[] box =
        evaluate(
                "(e => (e.scrollIntoView({block: `nearest`}), [`x`, `y`, `width`, `height`].map(k"
                    + " => e.getBoundingClientRect()[k])))(document.querySelector(`"
                    + selector
                    + "`))")
            .split(",", -1);
    String place =
        "'x':"
            + (Double.parseDouble(box[0]) + across * Double.parseDouble(box[2]))
            + ",'y':"
            + (Double.parseDouble(box[1]) + down * Double.parseDouble(box[3]));
    send("Input.dispatchMouseEvent", "'type':'mouseMoved'," + place);
    for (String type : click ? List.of("mousePressed", "mouseReleased") : List.<String>of()) {
      send(
          "Input.dispatchMouseEvent",
          "'type':'" + type + "','button':'left','clickCount':1," + place);
    }
  }

  void press(String key, int code) throws InterruptedException {
    send(
        "Input.dispatchKeyEvent",
        "'type':'keyDown','key':'"
            + key
            + "','windowsVirtualKeyCode':"
            + code
            + (code == '\r' ? ",'text':'\\r'" : ""));
    send(
        "Input.dispatchKeyEvent",
        "'type':'keyUp','key':'" + key + "','windowsVirtualKeyCode':" + code);
  }

  /** Returns a PNG file of the window. */
  byte[] screenshot() throws InterruptedException {
    return Base64.getDecoder().decode(field(send("Page.captureScreenshot", ""), "data"));
  }

  /**
   * A malformed drawing, a script that fails or is blocked, and any request would each be an event.
   */
  void assertQuiet() {
    assertEquals(
        List.of(),
        List.copyOf(events).stream()
            .filter(
                event ->
                    event.matches(
                        "(?s).*(Log.entryAdded|exceptionThrown|requestWillBeSent\".*\"url\":\"http).*"))
            .toList());
  }

  @Override
  public void close() {
    client.shutdownNow();
    List<ProcessHandle> all =
        Stream.concat(browser.descendants(), Stream.of(browser.toHandle())).toList();
    all.forEach(ProcessHandle::destroyForcibly);
    browser.onExit().join();
  }
}
