package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.NeighbourFixtures.column;
import static dev.spectralbridges.methods.NeighbourFixtures.partition;
import static dev.spectralbridges.methods.NeighbourFixtures.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class MeanShiftTest {
  private static MeanShiftFit fit(MeanShift.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  private static MeanShift.Builder sigma(double sigma) {
    return MeanShift.builder().sigma(sigma);
  }

  /** A flat kernel of radius h in the plane has the spread of σ = h / 2. */
  @Test
  void givesThePartitionOfScikitLearn() {
    assertArrayEquals(
        partition(column("blobs-meanshift", 0)),
        partition(fit(sigma(1.25), table("blobs")).labels()));
  }

  @Test
  void eachRowReachesTheModeOfThePlainIteration() {
    MeanShiftFit fit = fit(sigma(0.35), table("blobs"));
    Expect.atLeast(6, fit.clusters());
    double[][] modes = fit.modes();
    double[][] reached =
        Arrays.stream(fit.labels()).mapToObj(c -> modes[c]).toArray(double[][]::new);
    Expect.close(table("blobs-modes"), reached, 0.003);
  }

  /** Modes at 0 and 4 of weights 9 to 1 have their valley near 2.7, not halfway. */
  @Test
  void aNewPointGoesUphillAndNotToTheNearestMode() {
    double[][] rows = new double[100][];
    Arrays.setAll(rows, i -> new double[] {i < 90 ? 0 : 4});
    MeanShiftFit fit = fit(sigma(1), rows);
    double[] probes = {-1e30, -1, 2.4, 2.9, 9, 100};
    assertArrayEquals(
        new int[] {0, 0, 0, 1, 1, 1},
        Arrays.stream(probes).mapToInt(x -> fit.model().predict(new double[] {x})).toArray());
  }

  @Test
  void pointsGetTheSameLabelsAloneAndTogether() {
    double[][] rows = Generators.blobs(900, 11, 4, 1.2, 3);
    double[][] training = Arrays.copyOf(rows, 600);
    MeanShiftFit fit = fit(sigma(1.2), training);
    Expect.atLeast(3, fit.clusters());
    try (Matrix points = Matrix.copyOf(rows)) {
      int[] together = fit.model().predict(points, 3);
      assertArrayEquals(Arrays.stream(rows).mapToInt(fit.model()::predict).toArray(), together);
      assertArrayEquals(fit.labels(), Arrays.copyOf(together, 600));
    }
  }

  @Test
  void probesBetweenTwoFarOutModesSplitHalfway() {
    MeanShiftFit fit = fit(sigma(0.2), new double[][] {{100000}, {100001}});
    assertArrayEquals(
        IntStream.range(0, 100).map(i -> i / 50).toArray(),
        IntStream.range(0, 100)
            .map(i -> fit.model().predict(new double[] {100000 + (i + 0.5) / 100}))
            .toArray());
  }

  @Test
  void theDefaultBandwidthIsToldAndFindsBlobs() {
    for (int d : new int[] {2, 30}) {
      MeanShiftFit fit = fit(MeanShift.builder(), Generators.blobs(600, d, 3, 10, 5));
      Expect.atLeast(0.99, Samples.ari(Generators.classes(600, 3), fit.labels()));
      Expect.contains(fit.notices().toString(), "Took sigma = ");
    }
    assertEquals(1, fit(MeanShift.builder(), new double[9][2]).clusters());
  }

  @Test
  void extremeBandwidthsGiveOneClusterOrOneForEachRow() {
    assertEquals(1, fit(sigma(1e300), table("blobs")).clusters());
    assertEquals(240, fit(sigma(1e-300), table("blobs")).clusters());
  }

  @Test
  void limitsAndBadOptionsAreNamed() {
    Expect.contains(fit(sigma(1).iterations(2), table("blobs")).notices().toString(), "limit of 2");
    Expect.refusal("sigma is -1.0", () -> sigma(-1).build());
    Expect.refusal("iterations is 0", () -> sigma(1).iterations(0).build());
  }

  @Test
  void oneFarRowDoesNotWidenTheDefaultBandwidth() {
    double[][] rows = new double[201][];
    Arrays.setAll(rows, i -> new double[] {i == 200 ? 1e6 : 20 * (i % 2) + i / 200.0});
    assertArrayEquals(new int[] {100, 100, 1}, MeanShift.builder().build().fit(rows).sizes());
  }
}
