package dev.spectralbridges.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.describe.Variables;
import dev.spectralbridges.report.draw.Palette;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class BrowserTest {
  private static final String MARKUP = "</title></svg><i id=\"x\">&amp;";
  private static final String ESCAPED =
      "&lt;/title&gt;&lt;/svg&gt;&lt;i id=&quot;x&quot;&gt;&amp;amp;";

  @TempDir Path folder;

  @Test
  void usersTextAddsNoElementAndNothingIsFetched() throws IOException {
    String page = page(MARKUP);
    assertEquals(tags(page("plain")), tags(page));
    for (String place : List.of("<h1>", "<li>", "<pre>", "<dd>", "<td><bdi>", "▲ <bdi>")) {
      assertTrue(page.contains(place + ESCAPED), place);
    }
    assertEquals(
        Set.of("data:"), Set.copyOf(Pages.find(page, "(?:href=|src=|url\\(|@import)\"?(.{5})")));
  }

  @Test
  void withoutScriptsThePageDrawsAndKeepsTextAsText() throws IOException, InterruptedException {
    try (Chromium chromium = new Chromium(folder)) {
      String page = page(MARKUP);
      chromium.send("Emulation.setScriptExecutionDisabled", "'value':true");
      chromium.open(Files.writeString(folder.resolve("report.html"), page), 1100);
      assertEquals(MARKUP, chromium.text("h1"));
      assertEquals(
          "0",
          chromium.evaluate(
              "document.querySelectorAll(`#x`).length +"
                  + " document.querySelector(`#map`).clientWidth"));
      BufferedImage image = picture(chromium);
      for (int cluster = 0; cluster < 3; cluster++) {
        assertTrue(count(image, Palette.colour(cluster)) > 500, "the points of " + cluster);
      }
      chromium.assertQuiet();
    }
  }

  @Test
  void theMapAnswersTheMouseAndTheKeyboard() throws IOException, InterruptedException {
    try (Chromium chromium = new Chromium(folder)) {
      chromium.open(tickets(), 1100);
      assertTrue(
          chromium.text("#holds").startsWith("This page holds all 600 rows, with their text"));
      long blue = count(picture(chromium), Palette.colour(0));
      chromium.point("#map", 0.5, 0.5, false);
      assertTrue(
          chromium.text("#tip").contains("my parcel </title></svg><i id="), chromium.text("#tip"));
      chromium.point("#map", 0.5, 0.5, true);
      assertTrue(
          chromium
              .text("#panel")
              .matches(
                  "(?s).*1 parcel\\s+200 rows.*Nearest clusters\\s+2 password.*Its rows\\s+my"
                      + " parcel.*"),
          chromium.text("#panel"));
      assertTrue(count(picture(chromium), Palette.colour(0)) < blue / 4, "the other clusters fade");
      chromium.press("Escape", 27);
      String whole = drawing(chromium);
      Set<String> views = new HashSet<>(Set.of(whole));
      for (String key : List.of("+", "ArrowLeft", "ArrowUp")) {
        chromium.press(key, 0);
        assertTrue(views.add(drawing(chromium)), key);
      }
      chromium.point("#reset", 0.5, 0.5, true);
      assertEquals(whole, drawing(chromium));

      chromium.point("#search", 0.5, 0.5, true);
      chromium.send("Input.insertText", "'text':'REFUND my'");
      assertEquals("300 rows found", chromium.text("#status"));
      assertTrue(count(picture(chromium), Palette.colour(1)) < 200, "only the matches stay lit");
      chromium.press("Escape", 27);
      chromium.press("Tab", 9);
      chromium.press("End", 35);
      assertTrue(
          Integer.parseInt(chromium.evaluate("document.querySelectorAll(`#panel button`).length"))
              > 3,
          "a finer level");
      for (int stop = 0; stop < 5; stop++) {
        chromium.press("Tab", 9);
      }
      chromium.press("Enter", 13);
      assertTrue(chromium.text("#panel").contains("Its rows"), chromium.text("#panel"));
      assertEquals("0", chromium.evaluate("document.querySelectorAll(`#x`).length"));
      chromium.assertQuiet();

      chromium.open(tickets(), 360);
      assertEquals(
          "0",
          chromium.evaluate(
              "document.documentElement.scrollWidth - document.documentElement.clientWidth"));
      chromium.send("Emulation.setEmulatedMedia", "'media':'print'");
      assertEquals(
          "false,true",
          chromium.evaluate(
              "[`#map`, `.still`].map(s => document.querySelector(s).checkVisibility())"));
    }
  }

  private static String drawing(Chromium chromium) throws InterruptedException {
    chromium.screenshot();
    return chromium.evaluate("document.querySelector(`#map`).toDataURL()");
  }

  private static BufferedImage picture(Chromium chromium) throws IOException, InterruptedException {
    return ImageIO.read(new ByteArrayInputStream(chromium.screenshot()));
  }

  /** Three squares of texts in a line, of which the second covers the middle of the map. */
  private Path tickets() throws IOException {
    int[] labels = IntStream.range(0, 600).map(row -> row < 300 ? 0 : row < 500 ? 1 : 2).toArray();
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows =
        Arrays.stream(labels)
            .mapToObj(
                label ->
                    new double[] {
                      new double[] {-4, 0.2, 4}[label] + random.nextDouble(-1, 1),
                      random.nextDouble(-2, 2)
                    })
            .toArray(double[][]::new);
    rows[300] = new double[2];
    List<String> texts =
        Arrays.stream(labels)
            .mapToObj(
                label ->
                    "my "
                        + List.of("refund", "parcel", "password").get(label)
                        + " "
                        + MARKUP
                        + "\n</script>")
            .toList();
    try (Matrix points = Matrix.copyOf(rows)) {
      BridgeFit fit = SpectralBridges.builder().levels(true).build().fit(points);
      Description clusters = new Description(() -> new Variables(600).add(points), texts, fit);
      Report report = new Report(new Dataset("tickets", points), "");
      report.addClustering(fit, null, clusters, clusters.levels(fit));
      return Files.writeString(folder.resolve("tickets.html"), Pages.of(report));
    }
  }

  private static String page(String text) throws IOException {
    try (Matrix points =
        Matrix.copyOf(Pages.blobs(600, 2, 3)).withColumnNames(List.of(text, "y" + text))) {
      Report report = new Report(new Dataset(text, points).withIds(text, row -> text + row), text);
      report.addNotices(List.of(text));
      report.addClustering(
          SpectralBridges.builder().clusters(3).tessellations(1).build().fit(points));
      report.addRanking(List.of(3, 2), List.of(new Criterion(text, text, Map.of(2, 0.1, 3, 0.9))));
      report.addSettings(text, new TreeMap<>(Map.of(text, text)));
      return Pages.of(report);
    }
  }

  /** Returns the names of the elements. A browser leaves no angle bracket outside a tag. */
  private static List<String> tags(String markup) {
    return Pages.find(markup.replaceAll("=\"[^\"<>]*\"", ""), "<([a-z]\\w*)");
  }

  /** Counts the pixels near the top that have about this colour. */
  private static long count(BufferedImage image, String colour) {
    int rgb = Integer.decode(colour);
    return Arrays.stream(image.getRGB(0, 0, image.getWidth(), 850, null, 0, image.getWidth()))
        .filter(pixel -> near(pixel, rgb, 0) && near(pixel, rgb, 8) && near(pixel, rgb, 16))
        .count();
  }

  private static boolean near(int one, int other, int shift) {
    return Math.abs(((one >> shift) & 0xff) - ((other >> shift) & 0xff)) <= 8;
  }
}
