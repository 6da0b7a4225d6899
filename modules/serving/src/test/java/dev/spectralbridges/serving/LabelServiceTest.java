package dev.spectralbridges.serving;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Starts the example on the Java that runs this test. */
class LabelServiceTest {
  private static final int SWAPS = 20;

  @TempDir Path folder;
  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private String address = "";

  private HttpResponse<String> call(String method, String path)
      throws IOException, InterruptedException {
    return client.send(
        HttpRequest.newBuilder(URI.create(address + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build(),
        HttpResponse.BodyHandlers.ofString());
  }

  @Test
  @Timeout(120)
  void swapsItsModelUnderLoadWithoutAFailedOrMixedAnswer() throws Exception {
    List<Path> models = List.of(Released.model("bridges-rbf"), Released.model("bridges-consensus"));
    double[] point = Released.probes()[0];
    List<String> expected = new ArrayList<>();
    for (Path model : models) {
      Assessment answer = Predictor.load(model).assess(point);
      expected.add(
          "cluster="
              + answer.cluster()
              + " confidence="
              + answer.confidence()
              + " remote="
              + answer.isRemote());
    }
    assertNotEquals(expected.get(0), expected.get(1));
    String query = "/predict?" + Arrays.toString(point).replaceAll("[\\[\\] ]", "");
    Path file = Files.copy(models.get(1), folder.resolve("model"));
    Process service = start(file);
    ExecutorService callers = Executors.newFixedThreadPool(3);
    try {
      address = "http://127.0.0.1:" + service.inputReader().readLine().replaceAll("\\D", "");
      AtomicInteger answered = new AtomicInteger();
      Callable<Integer> load =
          () -> {
            int generation = 0;
            while (generation <= SWAPS) {
              String[] answer = call("GET", query).body().strip().split(" ", 2);
              generation = Integer.parseInt(answer[0].replace("generation=", ""));
              assertEquals(expected.get(generation % 2), answer[1]);
              answered.incrementAndGet();
            }
            return generation;
          };
      List<Future<Integer>> running = Stream.generate(() -> callers.submit(load)).limit(3).toList();
      for (int generation = 2; generation <= SWAPS + 1; generation++) {
        while (answered.get() < 10 * generation && running.stream().noneMatch(Future::isDone)) {
          Thread.sleep(1);
        }
        Files.write(file, new byte[9]);
        assertEquals(500, call("POST", "/reload").statusCode());
        Files.copy(models.get(generation % 2), file, StandardCopyOption.REPLACE_EXISTING);
        assertEquals("generation=" + generation, call("POST", "/reload").body().strip());
      }
      for (Future<Integer> caller : running) {
        assertEquals(SWAPS + 1, caller.get());
      }
      assertEquals(400, call("GET", "/predict?1,NaN").statusCode());
      assertTrue(call("GET", "/drift").body().startsWith("No refit is due"));
      for (int i = 0; i < 20; i++) {
        call("GET", query.replaceAll("[-0-9.E]+", "1e9"));
      }
      assertTrue(call("GET", "/drift").body().startsWith("A refit is due"));
    } finally {
      callers.shutdownNow();
      service.destroyForcibly().waitFor();
    }
  }

  private static Process start(Path model) throws IOException, URISyntaxException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            Path.of(Predictor.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString(),
            Released.ROOT.resolve("examples/service/LabelService.java").toString(),
            model.toString(),
            "0")
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }
}
