package dev.spectralbridges.kernels.neighbours;

import static dev.spectralbridges.kernels.neighbours.PointTable.PANEL;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** The table's kernel in use against the scalar one and against the definitions. */
@Tag("every-kernel")
class PointTableProperties {
  @Property(seed = "1", tries = 100)
  void distancesEqualScalarAndTheirDefinitions(
      @ForAll @IntRange(min = 1, max = 70) int d, @ForAll @IntRange(min = 1, max = 64) int count) {
    double[][] points = Generators.blobs(count + 1, d, 2, 1, d);
    float[][] row = {Samples.flat(new double[][] {points[count]})};
    PointTable table = new PointTable(PANEL + count, d);
    float[] panel = new float[PANEL * d];
    for (int p = 0; p < count; p++) {
      table.set(PANEL + p, Samples.flat(new double[][] {points[p]}));
      for (int j = 0; j < d; j++) {
        panel[j * PANEL + p] = (float) points[p][j];
      }
    }
    float[][] squares = new float[1][3 + PANEL];
    float[][] absolutes = new float[1][3 + PANEL];
    table.squares(row, PANEL, PANEL + count, squares, 3);
    table.absolutes(row, PANEL, PANEL + count, absolutes, 3);
    float[] scalar = new float[3 + PANEL];
    Kernels.SCALAR.table().squares(row[0], panel, scalar, 3);
    assertArrayEquals(scalar, squares[0]);
    Kernels.SCALAR.table().absolutes(row[0], panel, scalar, 3);
    assertArrayEquals(scalar, absolutes[0]);
    for (int p = 0; p < count; p++) {
      double[] difference = Samples.minus(points[p], points[count]);
      assertEquals(Samples.dot(difference, difference), squares[0][3 + p], 1e-5 * d);
      assertEquals(Arrays.stream(difference).map(Math::abs).sum(), absolutes[0][3 + p], 1e-5 * d);
    }
  }

  @Property(seed = "1", tries = 100)
  void rowsTakenTogetherRoundAsSingleOnes(
      @ForAll @IntRange(min = 1, max = 70) int d, @ForAll @IntRange(min = 4, max = 11) int count) {
    float[] values = Samples.flat(Generators.blobs(2 * PANEL, d, 2, 1, d));
    float[][] points = new float[2 * PANEL][];
    PointTable table = new PointTable(points.length, d);
    for (int p = 0; p < points.length; p++) {
      points[p] = Arrays.copyOfRange(values, p * d, (p + 1) * d);
      table.set(p, points[p]);
    }
    float[][] together = new float[count][1 + points.length];
    table.squares(Arrays.copyOf(points, count), 0, points.length, together, 1);
    for (int r = 0; r < count; r++) {
      float[][] single = new float[1][1 + points.length];
      table.squares(new float[][] {points[r]}, 0, points.length, single, 1);
      assertArrayEquals(single[0], together[r]);
    }
  }

  @Property(seed = "1", tries = 100)
  void belowMarksTheSmallerValues(@ForAll long bits) {
    float[] values = new float[1 + PANEL];
    float[] limits = new float[2 + PANEL];
    for (int l = 0; l < PANEL; l++) {
      limits[2 + l] = l;
      values[1 + l] = (bits >>> l & 1) == 1 ? l - 1 : l + l % 2;
    }
    assertEquals(bits, PointTable.below(values, 1, limits, 2));
  }
}
