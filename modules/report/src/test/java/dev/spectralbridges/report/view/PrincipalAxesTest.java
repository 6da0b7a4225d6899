package dev.spectralbridges.report.view;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PrincipalAxesTest {
  @Test
  void findsAxesThatAreKnown() {
    // The corners of a box with half sides 5, 2 and 1, turned and moved.
    double[][] rows = new double[8][];
    for (int i = 0; i < 8; i++) {
      double a = 5 * sign(i, 1);
      double b = 2 * sign(i, 2);
      rows[i] = new double[] {100 + sign(i, 4), 0.8 * a - 0.6 * b, 7 + 0.6 * a + 0.8 * b};
    }
    try (Matrix points = Matrix.copyOf(rows)) {
      Plane plane = PrincipalAxes.plane(points, new ColumnProfile(points), false, false);
      assertEquals("first principal axis, 83.3% of variance", plane.across());
      assertEquals("second principal axis, 13.3% of variance", plane.up());
      for (int i = 0; i < 8; i++) {
        assertEquals(5 * sign(i, 1), plane.place(i).x(), 1e-3);
        assertEquals(2 * sign(i, 2), plane.place(i).y(), 1e-3);
      }
    }
  }

  @Test
  void sparseRowsLieWhereTheirDenseCopiesDo() {
    Random random = new Random(1);
    float[][] rows = new float[300][20];
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (int r = 0; r < rows.length; r++) {
        int[] columns = {r % 3, 3 + r % 3, 6 + random.nextInt(14)};
        float[] values = {4 + random.nextFloat(), 2f + r % 3, random.nextFloat()};
        for (int i = 0; i < 3; i++) {
          rows[r][columns[i]] = values[i];
        }
        builder.add(columns, values, 3);
      }
      try (Matrix sparse = builder.build(20);
          Matrix dense = Matrix.copyOf(rows)) {
        for (int mode = 0; mode < 3; mode++) {
          Plane one = PrincipalAxes.plane(sparse, new ColumnProfile(sparse), mode == 1, mode == 2);
          Plane other = PrincipalAxes.plane(dense, new ColumnProfile(dense), mode == 1, mode == 2);
          for (int r = 0; r < rows.length; r++) {
            assertEquals(other.place(r).x(), one.place(r).x(), 1e-3);
            assertEquals(other.place(r).y(), one.place(r).y(), 1e-3);
          }
        }
      }
    }
  }

  @Test
  void standardisingGivesEachColumnItsSay() {
    double[][] rows = new double[8][];
    for (int i = 0; i < 8; i++) {
      rows[i] = new double[] {1e6 * sign(i, 1), sign(i, 2), 3 * sign(i, 2)};
    }
    try (Matrix points = Matrix.copyOf(rows)) {
      Plane plane = PrincipalAxes.plane(points, new ColumnProfile(points), true, false);
      assertEquals("first principal axis, 66.7% of variance", plane.across());
      assertEquals(Math.sqrt(2), plane.place(2).x(), 1e-6);
    }
  }

  @Test
  void aRareRowInTheSampleTakesNoAxis() {
    // Each of 30 columns marks one row. Standardised, two equal columns hold 2 of 32 variances.
    float[][] rows = new float[100_000][32];
    for (int r = 0; r < rows.length; r++) {
      rows[r][0] = (float) sign(r, 1);
      rows[r][1] = rows[r][0];
    }
    for (int j = 2; j < 32; j++) {
      rows[1000 * j][j] = 1;
    }
    try (Matrix points = Matrix.copyOf(rows)) {
      Plane plane = PrincipalAxes.plane(points, new ColumnProfile(points), true, false);
      assertEquals(Math.sqrt(2), Math.abs(plane.place(1).x()), 0.05);
    }
  }

  private static double sign(int corner, int bit) {
    return (corner & bit) == 0 ? -1 : 1;
  }
}
