package dev.spectralbridges.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.report.Pages.Given;
import dev.spectralbridges.report.draw.Palette;
import dev.spectralbridges.report.draw.Wording;
import dev.spectralbridges.report.view.Members;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final String SECTIONS = "<section id=\"(\\w+)\">";

  @Test
  void describesAnyClusteringWithItsNoise() throws IOException {
    double[][] rows = {{0, 5}, {2, 5}, {1, 5}, {10, 5}, {12, 5}, {5, 5}};
    try (Matrix points = Matrix.copyOf(rows).withColumnNames(List.of("size", "constant"))) {
      String page = Pages.of(new Dataset("six", points), new Given(0, 0, 0, 1, 1, -1));
      assertEquals(List.of("points", "clusters", "columns", "typical"), Pages.find(page, SECTIONS));
      assertEquals(
          List.of("0 3 50.0% ▼ size 1 vs 3.5", "1 2 33.3% ▲ size 11 vs 3.5", "noise 1 16.7%"),
          Pages.rows(page, "clusters"));
      assertEquals(3, Pages.marks(page, Palette.colour(0)).size());
      assertEquals(1, Pages.marks(page, Palette.colour(-1)).size());
      assertThrows(
          IllegalArgumentException.class, () -> Pages.of(new Dataset("six", points), new Given(0)));
    }
  }

  @Test
  void addsTheSectionsOfBridgesWhateverTheLocale() throws IOException {
    try (Matrix points = Matrix.copyOf(Pages.blobs(1200, 4, 3))) {
      BridgeFit fit = SpectralBridges.builder().clusters(3).tessellations(1).build().fit(points);
      String page = Pages.of(new Dataset("blobs", points), fit);
      assertEquals(
          List.of("points", "clusters", "columns", "typical", "confidence", "method"),
          Pages.find(page, SECTIONS));
      assertEquals(4, Pages.find(page, "<title>eigenvalue (\\d)").size());
      assertTrue(page.contains(">eigengap " + Wording.fixed(fit.eigengap(), 3) + "</text>"));
      assertEquals(
          1200,
          Pages.find(page, ": ([\\d,]+) rows?</title>").stream()
              .mapToInt(count -> Integer.parseInt(count.replace(",", "")))
              .sum());
      Locale before = Locale.getDefault();
      try {
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        assertEquals(page, Pages.of(new Dataset("blobs", points), fit));
      } finally {
        Locale.setDefault(before);
      }
    }
  }

  @Test
  void listsTheLeastCertainRowsByTheirIds() throws IOException {
    int[] labels = IntStream.range(0, 40).map(row -> row == 39 ? -1 : row % 3).toArray();
    Confidence confidence =
        new Confidence(
            "", row -> row < 30 ? 1 : (40 - row) / 20.0, _ -> new float[] {0, 0.3f, 0.2f});
    try (Matrix points = Matrix.copyOf(Pages.blobs(40, 3, 3))) {
      Report report = new Report(new Dataset("", points).withIds("Id", row -> "r" + row), "");
      report.addClustering(new Given(labels), confidence);
      String page = Pages.of(report);
      List<String> rows = Pages.rows(page, "confidence");
      assertEquals(List.of("r38 0.100 2 1", "r37 0.150 1 2"), rows.subList(0, 2));
      assertEquals(List.of("r30 0.500 0 1", "r0 1.000 0 1"), rows.subList(8, rows.size()));
      assertTrue(page.contains("29 later rows tied"));
    }
  }

  @Test
  void thinsLargeDataAndKeepsSmallClusters() throws IOException {
    int[] labels = IntStream.range(0, 200_000).map(row -> row % 50_000 == 7 ? 1 : 0).toArray();
    try (Matrix points = Matrix.copyOf(Pages.blobs(labels.length, 3, 2))) {
      String page = Pages.of(new Dataset("large", points), new Given(labels));
      assertEquals(6000, Pages.marks(page, Palette.colour(0)).size());
      assertEquals(4, Pages.marks(page, Palette.colour(1)).size());
      assertTrue(page.contains("A sample of 6,004 of 200,000 rows"));
      assertTrue(page.contains("This page holds 100,002 of the 200,000 rows"));
      assertTrue(page.length() < 12_000_000, page.length() + " characters");
    }
  }

  @Test
  void saysHowManyClustersItLeavesOut() throws IOException {
    try (Matrix points = Matrix.copyOf(Pages.blobs(2000, 2, 2))) {
      String page = Pages.of(new Dataset("many", points), Pages.inTurn(2000, 1000));
      assertEquals(100, Pages.rows(page, "clusters").size());
      assertTrue(page.contains("900 smaller clusters with 1,800 rows"));
    }
  }

  @Test
  void oneWildRowDoesNotSquashTheOthers() throws IOException {
    double[][] rows = Pages.blobs(1000, 2, 2);
    rows[1][0] = 1e9;
    try (Matrix points = Matrix.copyOf(rows)) {
      String page = Pages.of(new Dataset("wild", points), Pages.inTurn(1000, 2));
      assertTrue(Pages.marks(page, Palette.colour(0)).stream().distinct().count() > 490);
      assertTrue(page.contains("1 distant row, drawn on the frame"));
    }
  }

  @Test
  void drawsTheSamePointsInAnyUnits() throws IOException {
    for (int columns = 1; columns <= 3; columns++) {
      for (double[] frame : new double[][] {{0, 1e-200}, {0, 1e200}, {1e9, 1}}) {
        double[][] rows = Pages.blobs(200, columns, 2);
        for (double[] row : rows) {
          Arrays.setAll(row, j -> frame[0] + frame[1] * row[j]);
        }
        try (Matrix points = Matrix.copyOf(rows)) {
          String page = Pages.of(new Dataset("units", points), Pages.inTurn(200, 2));
          assertTrue(Pages.marks(page, Palette.colour(0)).stream().distinct().count() > 95);
          List<String> ticks = Pages.find(page, "text-anchor=\"middle\">([^<]{2,})<");
          assertEquals(ticks.stream().distinct().toList(), ticks);
        }
      }
    }
  }

  @Test
  void survivesDegenerateFits() throws IOException {
    double[][][] inputs = {
      {{1}},
      {{1, 2, 3}},
      {{0, 0}, {0, 0}},
      {{0, 0, 0}, {1, 1, 1}, {2, 2, 2}},
      {{0, 0}, {1, 0}, {0, 1}}
    };
    for (double[][] rows : inputs) {
      int k = rows.length == 3 ? 3 : 1;
      try (Matrix points = Matrix.copyOf(rows)) {
        BridgeFit fit = SpectralBridges.builder().clusters(k).build().fit(points);
        String page = Pages.of(new Dataset("few", points).rescaled(true, true), fit);
        assertEquals(k, Pages.rows(page, "clusters").size());
        assertFalse(page.replaceAll("base64,[^\"]*", "").contains("NaN"), page);
      }
    }
    try (Matrix points = Matrix.copyOf(inputs[4])) {
      String page = Pages.of(new Dataset("all noise", points), new Given(-1, -1, -1));
      assertEquals(3, Pages.marks(page, Palette.colour(-1)).size());
    }
  }

  @Test
  void ordersTheAffinitiesByClusterAndAlongTheirChain() {
    double[][] affinity = new double[5][5];
    for (int[] bridge : new int[][] {{0, 4}, {4, 2}, {1, 3}}) {
      affinity[bridge[0]][bridge[1]] = 1;
      affinity[bridge[1]][bridge[0]] = 1;
    }
    double[][] pixels =
        new AffinityMap(affinity, new Members(new int[] {0, 1, 0, 1, 0}, 2)).pixels();
    double[][] expected = {
      {0, 1, 0, 0, 0}, {1, 0, 1, 0, 0}, {0, 1, 0, 0, 0}, {0, 0, 0, 0, 1}, {0, 0, 0, 1, 0}
    };
    assertEquals(Arrays.deepToString(expected), Arrays.deepToString(pixels));
  }

  @Test
  void plotsAnyCriteriaAndLeavesOutWhatIsUndefined() throws IOException {
    try (Matrix points = Matrix.copyOf(Pages.blobs(10, 2, 2))) {
      Report report = new Report(new Dataset("ten", points), "");
      report.addRanking(
          List.of(3, 2, 1),
          List.of(
              new Criterion("BIC", "Lower is better.", Map.of(1, 90.0, 2, -5.0, 3, -20.5)),
              new Criterion("Silhouette", "", Map.of(1, Double.NaN, 2, 0.4, 3, 0.7))));
      String page = Pages.of(report);
      assertEquals(
          List.of("1 3 −20.500 0.700", "2 2 −5.000 0.400", "3 1 90.000 –"),
          Pages.rows(page, "ranking"));
      assertEquals(List.of("1", "2", "3", "2", "3"), Pages.find(page, "<title>k = (\\d)"));
    }
  }
}
