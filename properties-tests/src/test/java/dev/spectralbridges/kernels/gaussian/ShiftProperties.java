package dev.spectralbridges.kernels.gaussian;

import static dev.spectralbridges.testing.Samples.flat;
import static dev.spectralbridges.testkit.Generators.blobs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.kernels.simd.ShiftKernel;
import dev.spectralbridges.testing.Samples;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** A step of mean shift against the scalar kernel and against its definition, at odd sizes. */
@Tag("every-kernel")
class ShiftProperties {
  private static final int PACK = ShiftKernel.PACK;

  @Property(seed = "1", tries = 100)
  void sumsEqualScalar(
      @ForAll @IntRange(min = 1, max = 20) int d, @ForAll @IntRange(min = 1, max = 70) int n) {
    float[] rows = flat(blobs(n, d, 2, 1, n));
    float[] pack = flat(blobs(d, PACK, 1, 0, d));
    float[] work = new float[(n + 3) * PACK];
    float[] expected = new float[(d + 1) * PACK];
    float[] actual = new float[expected.length];
    Kernels.SCALAR.shift().sums(rows, n, d, pack, PACK, 7f / d, work, expected);
    Kernels.CHOSEN.shift().sums(rows, n, d, pack, PACK, 7f / d, work, actual);
    assertArrayEquals(expected, actual);
  }

  @Property(seed = "2", tries = 50)
  void aStepEndsAtTheWeightedMean(
      @ForAll @IntRange(min = 1, max = 20) int d, @ForAll @IntRange(min = 1, max = 500) int n) {
    double[][] rows = blobs(n, d, 3, 8, n);
    double sigma = 0.5 * Math.sqrt(d);
    float[] points = flat(rows);
    GaussianShift shift =
        new GaussianShift(new NeighbourIndex(points, d, new Workers(1, null)), sigma);
    int count = Math.min(n, 1 + n % PACK);
    shift.step(points, 0, count);
    for (int q = 0; q < count; q++) {
      double[] query = rows[q];
      double[] weights =
          Arrays.stream(rows)
              .mapToDouble(
                  row -> Math.exp(-Samples.squaredDistance(row, query) / (2 * sigma * sigma)))
              .toArray();
      double total = Arrays.stream(weights).sum();
      assertEquals(total, shift.density(q), 1e-4 * total);
      for (int j = 0; j < d; j++) {
        double mean = 0;
        for (int r = 0; r < n; r++) {
          mean += weights[r] * rows[r][j] / total;
        }
        assertEquals(mean, points[q * d + j], 1e-4);
      }
    }
  }
}
