package dev.spectralbridges.kernels.gaussian;

import static dev.spectralbridges.testing.Samples.flat;
import static dev.spectralbridges.testkit.Generators.blobs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.kernels.simd.GaussianKernel;
import dev.spectralbridges.kernels.simd.Kernels;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** The loops of EM in use against the scalar ones, at odd sizes. */
@Tag("every-kernel")
class GaussianKernelProperties {
  @Property(seed = "1", tries = 150)
  void bothStepsEqualScalar(
      @ForAll @IntRange(min = 1, max = 35) int d,
      @ForAll @IntRange(min = 1, max = 5) int k,
      @ForAll @IntRange(min = 1, max = 50) int n,
      @ForAll boolean diagonal) {
    assertArrayEquals(
        steps(Kernels.SCALAR.gaussian(), d, k, n, diagonal),
        steps(Kernels.CHOSEN.gaussian(), d, k, n, diagonal));
  }

  private static double[] steps(GaussianKernel kernel, int d, int k, int n, boolean diagonal) {
    float[] rows = flat(blobs(n, d, 2, 1, n));
    double[][] means = blobs(k, d, 1, 0, d);
    double[][] whiteners = blobs(k, diagonal ? d : d * (d + 1) / 2, 1, 0, k);
    GaussianBatch batch = new GaussianBatch(kernel, n, d, k);
    batch.score(new Gaussians(means, whiteners, diagonal, blobs(1, k, 1, 0, 0)[0]), rows, 0, n);
    DoubleStream.Builder results = DoubleStream.builder().add(batch.normalize());
    GaussianSums[] sums = new GaussianSums[k];
    for (int c = 0; c < k; c++) {
      sums[c] = new GaussianSums(d, diagonal);
      sums[c].reset(means[c]);
    }
    batch.new Adder().add(rows, 0, sums);
    for (GaussianSums sum : sums) {
      results.add(sum.mass());
      for (int i = 0; i < d; i++) {
        results.add(sum.mean(i));
        for (int j = diagonal ? i : 0; j <= i; j++) {
          results.add(sum.scatter(i, j));
        }
      }
    }
    return results.build().toArray();
  }

  @Example
  void theExponentialHasThirteenDigitsUntilItIsNegligible() {
    int n = 320;
    double[] scores = new double[2 * n];
    Arrays.setAll(scores, at -> at < n ? 0 : (n - at) / 10.0);
    Kernels.CHOSEN.gaussian().normalize(scores, n, n, 2, new double[n], new double[n]);
    for (int r = 0; r < n; r++) {
      double expected = r > 300 ? 0 : 1 / (1 + Math.exp(r / 10.0));
      assertEquals(expected, scores[n + r], 1e-13 * expected);
    }
  }
}
