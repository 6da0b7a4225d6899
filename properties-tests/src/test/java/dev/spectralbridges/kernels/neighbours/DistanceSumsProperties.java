package dev.spectralbridges.kernels.neighbours;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.kernels.simd.Panels;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

@Tag("every-kernel")
class DistanceSumsProperties {
  @Property(tries = 60, seed = "1")
  void everyKernelGivesTheScalarBits(
      @ForAll @IntRange(min = 1, max = 70) int count,
      @ForAll @IntRange(min = 1, max = 40) int d,
      @ForAll @IntRange(max = 23) int from) {
    float[] points = Samples.flat(Generators.blobs(count, d, 2, 3, 1));
    float[] rows = Samples.flat(Generators.blobs(23, d, 2, 3, 2));
    double[] sums = new double[count];
    new DistanceSums(points, count, d).add(rows, from, 23, sums);
    float[] expected = new float[count];
    Kernel scalar = Kernels.SCALAR.panels();
    scalar.distanceSums(new Panels(scalar, points, count, d), rows, from, 23, expected);
    for (int p = 0; p < count; p++) {
      assertEquals(expected[p], sums[p]);
    }
  }
}
