package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The least and the largest value of each column, over all rows. */
final class Ranges {
  /**
   * Whole numbers that are all different and fill this share of their range only count the rows.
   */
  private static final double DENSE = 0.9;

  private static final int ROWS_FOR_AN_ID = 20;

  private final Matrix points;
  private final float[] low;
  private final float[] high;

  /** Refuses infinity. */
  Ranges(Matrix points) {
    this.points = points;
    low = new float[points.columns()];
    high = new float[low.length];
    Arrays.fill(low, Float.POSITIVE_INFINITY);
    Arrays.fill(high, Float.NEGATIVE_INFINITY);
    float[] row = new float[low.length];
    for (int r = 0; r < points.rows(); r++) {
      points.copyStored(r, 1, row, 0);
      for (int j = 0; j < row.length; j++) {
        Checks.finite(Float.isNaN(row[j]) ? 0 : row[j], r, j);
        low[j] = row[j] < low[j] ? row[j] : low[j];
        high[j] = row[j] > high[j] ? row[j] : high[j];
      }
    }
  }

  double low(int column) {
    return points.origin(column) + points.unit(column) * low[column];
  }

  double width(int column) {
    return points.unit(column) * ((double) high[column] - low[column]);
  }

  /** Tells whether a column is empty, or varies only by the rounding of doubles or of floats. */
  boolean isConstant(int column) {
    double ofFloats = points.unit(column) * Math.ulp(low[column]);
    return !(width(column) > 4 * Math.max(ofFloats, 1e-13 * Math.abs(low(column))));
  }

  /** Takes a column's values in the sample, rising. */
  boolean isId(int column, double[] sorted) {
    return sorted.length >= ROWS_FOR_AN_ID
        && DENSE * width(column) <= points.rows()
        && IntStream.range(1, sorted.length)
            .allMatch(i -> sorted[i] > sorted[i - 1] && sorted[i] == Math.rint(sorted[i]));
  }
}
