package dev.spectralbridges.validation;

import static dev.spectralbridges.testing.Expect.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("every-kernel")
class IndicesTest {
  private static final Validator PLAIN = Validator.builder().build();

  private static double[][] fixture(String name) throws IOException {
    try (InputStream in = IndicesTest.class.getResourceAsStream("/reference/validation/" + name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8)
          .lines()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    }
  }

  private static double[] widths(Validator validator, double[][] rows, int... labels) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return validator.silhouette(points, labels).widths();
    }
  }

  @Test
  void agreeWithScikitLearnInEverySpace() throws IOException {
    double[][] table = fixture("rows.csv");
    double[][] indices = fixture("indices.csv");
    int[] truth = Arrays.stream(table).mapToInt(row -> (int) row[5]).toArray();
    int[] labels = Arrays.stream(table).mapToInt(row -> (int) row[6]).toArray();
    List<Validator> spaces =
        List.of(
            PLAIN,
            Validator.builder().standardize(true).build(),
            Validator.builder().normalize(true).build(),
            Validator.builder().standardize(true).pca(2).build());
    double[][] rows = Arrays.stream(table).map(r -> Arrays.copyOf(r, 5)).toArray(double[][]::new);
    try (Matrix points = Matrix.copyOf(rows)) {
      for (int s = 0; s < spaces.size(); s++) {
        int column = 7 + s;
        Silhouette silhouette = spaces.get(s).silhouette(points, labels);
        double[] expected = Arrays.stream(table).mapToDouble(row -> row[column]).toArray();
        assertArrayEquals(expected, silhouette.widths(), 1e-5);
        assertEquals(indices[s][0], silhouette.mean(), 1e-6);
        assertEquals(indices[s][1], spaces.get(s).daviesBouldin(points, labels), 1e-5);
        assertEquals(1, spaces.get(s).inertia(points, labels) / indices[s][3], 1e-5);
      }
    }
    assertEquals(indices[0][2], Agreement.between(truth, labels).randIndex(), 1e-11);
  }

  @Test
  void aRowAloneHasZeroAndNoiseHasNoWidth() {
    double[][] rows = {{0}, {1}, {10}};
    assertArrayEquals(new double[] {0.9, 8.0 / 9, 0}, widths(PLAIN, rows, 0, 0, 1), 1e-15);
    assertArrayEquals(
        new double[] {0.9, Double.NaN, 8.0 / 9, 0},
        widths(PLAIN, new double[][] {{0}, {4}, {1}, {10}}, 9, -1, 9, 2),
        1e-15);
    assertArrayEquals(new double[4], widths(PLAIN, new double[4][2], 0, 0, 1, 1));
  }

  @Test
  void widthsFollowTheDefinitionAcrossStripsOnAnyThreads() {
    double[][] rows = Generators.blobs(1201, 7, 3, 2, 1);
    int[] labels = Generators.classes(1201, 3);
    double[] widths = widths(Validator.builder().threads(1).build(), rows, labels);
    assertArrayEquals(widths, widths(Validator.builder().threads(3).build(), rows, labels));
    for (int i = 0; i < rows.length; i++) {
      double[] means = new double[3];
      for (int j = 0; j < rows.length; j++) {
        double square = 0;
        for (int c = 0; c < 7; c++) {
          square += (rows[i][c] - rows[j][c]) * (rows[i][c] - rows[j][c]);
        }
        int others = (j % 3 == 0 ? 401 : 400) - (j % 3 == i % 3 ? 1 : 0);
        means[j % 3] += Math.sqrt(square) / others;
      }
      double a = means[i % 3];
      double b = Math.min(means[(i + 1) % 3], means[(i + 2) % 3]);
      assertEquals((b - a) / Math.max(a, b), widths[i], 1e-5);
    }
  }

  @Test
  void unitsAndOffsetsDoNotMatter() {
    double[][] rows = Generators.moons(200, 1);
    int[] labels = Generators.classes(200, 2);
    double[] widths = widths(PLAIN, rows, labels);
    assertArrayEquals(widths, widths(PLAIN, Samples.map(rows, x -> x + 1e9), labels), 1e-5);
    assertArrayEquals(widths, widths(PLAIN, Samples.map(rows, x -> x * 1e-20), labels), 1e-5);
    assertArrayEquals(widths, widths(PLAIN, Samples.map(rows, x -> x * 1e20), labels), 1e-5);
  }

  @Test
  void refuseWhatHasNoMeaningAndStopWhenInterrupted() {
    double[][] rows = {{0}, {1}, {10}};
    refusal("2 labels for 3 rows", () -> widths(PLAIN, rows, 0, 1));
    refusal("at least 2 clusters", () -> widths(PLAIN, rows, 4, 4, -1));
    refusal("every row is noise", () -> widths(PLAIN, rows, -1, -1, -1));
    Thread.currentThread().interrupt();
    try {
      assertThrows(CancellationException.class, () -> widths(PLAIN, rows, 0, 0, 1));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }
}
