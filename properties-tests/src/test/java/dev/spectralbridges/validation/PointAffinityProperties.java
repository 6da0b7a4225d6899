package dev.spectralbridges.validation;

import static dev.spectralbridges.testing.Expect.atLeast;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

@Tag("every-kernel")
class PointAffinityProperties {
  @Property(tries = 30, seed = "1")
  void lieOnTheSimplexAndDependOnNeitherThreadNorLane(
      @ForAll @IntRange(min = 1, max = 9) int d,
      @ForAll @IntRange(min = 1, max = 8) int k,
      @ForAll boolean ties) {
    double[][] blobs = Generators.blobs(140, d, k, 2, d + 10L * k);
    double[][] rows = ties ? Samples.map(blobs, x -> Math.rint(x / 3)) : blobs;
    int[] labels = Generators.classes(140, k);
    try (Matrix points = Matrix.copyOf(rows)) {
      Affinities one =
          Validator.builder().epsilon(0.2).threads(1).build().affinities(points, labels);
      Affinities three =
          Validator.builder().epsilon(0.2).threads(3).build().affinities(points, labels);
      for (int row = 0; row < rows.length; row++) {
        double sum = 0;
        for (float share : one.of(row)) {
          atLeast(0, share);
          sum += share;
        }
        assertEquals(1, sum, 1e-6);
        assertArrayEquals(one.of(row), three.of(row));
      }
      assertArrayEquals(one.of(21), one.at(rows[21]));
    }
  }
}
