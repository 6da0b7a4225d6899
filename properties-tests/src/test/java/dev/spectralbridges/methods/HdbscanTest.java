package dev.spectralbridges.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HdbscanTest {
  private static HdbscanFit fit(Hdbscan.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  @ParameterizedTest
  @CsvSource({"moons,10,10", "blobs,5,1", "scatter,15,4", "cloud,8,3"})
  void agreesWithScikitLearn(String name, int size, int minPoints) {
    double[][] rows = NeighbourFixtures.table(name);
    HdbscanFit fit = fit(Hdbscan.builder().minClusterSize(size).minPoints(minPoints), rows);
    int[] labels = fit.labels();
    Expect.atLeast(
        0.99,
        Samples.ari(
            Arrays.stream(NeighbourFixtures.column(name + "-hdbscan", 0))
                .map(label -> label + 1)
                .toArray(),
            labels));
    double[][] expected = NeighbourFixtures.table(name + "-hdbscan");
    float[] strengths = fit.strengths();
    Expect.atLeast(
        0.98 * rows.length,
        (double)
            IntStream.range(0, rows.length)
                .filter(row -> Math.abs(strengths[row] - expected[row][1]) < 1e-3)
                .count());
    assertArrayEquals(labels, Arrays.stream(rows).mapToInt(fit.model()::predict).toArray());
  }

  @Test
  void duplicatesGetOneLabelAndCountAsRows() {
    double[][] once = Generators.moons(200, 1);
    double[][] rows =
        IntStream.range(0, 200_000)
            .mapToObj(row -> row < 1400 ? once[row % 200] : new double[] {9, 9})
            .toArray(double[][]::new);
    HdbscanFit fit = fit(Hdbscan.builder().minClusterSize(150).minPoints(30), rows);
    int[] labels = fit.labels();
    assertTrue(IntStream.range(200, 1400).allMatch(row -> labels[row] == labels[row % 200]));
    assertEquals(3, fit.clusters());
    assertEquals(198_600, fit.sizes()[0]);
  }

  @Test
  void aFarPointIsNoise() {
    assertEquals(
        -1, fit(Hdbscan.builder(), Generators.moons(300, 1)).model().predict(new double[] {5, 5}));
  }

  @Test
  void rowsThatNeverPartAreNoiseWithANotice() {
    HdbscanFit fit = fit(Hdbscan.builder().minClusterSize(60), Generators.moons(100, 1));
    assertEquals(0, fit.clusters());
    Expect.contains(fit.notices().toString(), "Every row is noise");
  }

  @Test
  void badSizesAreRefused() {
    Expect.refusal("minClusterSize", () -> Hdbscan.builder().minClusterSize(1).build());
    Expect.refusal(
        "at most the number of rows, 20",
        () -> fit(Hdbscan.builder().minPoints(21), Generators.moons(20, 1)));
  }
}
