package dev.spectralbridges.methods.distances;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Locale;
import java.util.stream.IntStream;

/** The caller's matrix of distances, checked, and then read in place. */
final class GivenDistances implements Distances {
  /** The share by which two mirrored values may differ: a few roundings to float. */
  private static final double TOLERANCE = 1e-6;

  /** Mirrored values are compared in squares of this side, which stay in the cache. */
  private static final int SIDE = 64;

  private final Matrix matrix;
  private final int count;
  private final double[] origins;
  private final double scale;

  GivenDistances(Matrix matrix, Workers workers) {
    count = matrix.rows();
    if (matrix.isSparse()) {
      throw new IllegalArgumentException(
          "precomputed distances must be dense, but the matrix is sparse");
    }
    if (matrix.columns() != count) {
      throw new IllegalArgumentException(
          "precomputed distances must be square, but the matrix has %d rows and %d columns"
              .formatted(count, matrix.columns()));
    }
    this.matrix = matrix;
    origins = IntStream.range(0, count).mapToDouble(matrix::origin).toArray();
    double largest = 0;
    // One thread checks, so that the fault that is named is always the same.
    for (int top = 0; top < count; top += SIDE) {
      workers.checkpoint();
      for (int left = top; left < count; left += SIDE) {
        largest = Math.max(largest, checkSquare(top, left));
      }
    }
    scale = Math.scalb(1.0, Math.min(1000, 24 - Math.getExponent(largest)));
  }

  /** A matrix of doubles stores differences from an origin, so its zeros come back a little off. */
  static double clean(double value, double origin) {
    return Math.abs(value) <= 0x1p-24 * Math.abs(origin) ? 0 : value;
  }

  private double value(int row, int column) {
    return clean(matrix.get(row, column), origins[column]);
  }

  /** Checks a square and its mirror image, and returns its largest value. */
  private double checkSquare(int top, int left) {
    double largest = 0;
    for (int row = top; row < Math.min(count, top + SIDE); row++) {
      for (int column = Math.max(row, left); column < Math.min(count, left + SIDE); column++) {
        double value = checked(row, column);
        double mirrored = checked(column, row);
        double size = value + Math.abs(origins[row]) + Math.abs(origins[column]);
        if (row == column && value > TOLERANCE * size) {
          throw fault(row, column, "0 on the diagonal");
        }
        if (Math.abs(value - mirrored) > TOLERANCE * size) {
          throw fault(
              row,
              column,
              "symmetric, but row %d, column %d is %s".formatted(column, row, show(mirrored)));
        }
        largest = value > largest ? value : largest;
      }
    }
    return largest;
  }

  private double checked(int row, int column) {
    double value = value(row, column);
    Checks.finite(value, row, column);
    if (value < 0) {
      throw fault(row, column, "0 or more");
    }
    return value;
  }

  private IllegalArgumentException fault(int row, int column, String rule) {
    return new IllegalArgumentException(
        "row %d, column %d (counted from 0) is %s; precomputed distances must be %s"
            .formatted(row, column, show(value(row, column)), rule));
  }

  private static String show(double value) {
    return String.format(Locale.ROOT, "%.7g", value);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int columns() {
    return 1;
  }

  @Override
  public double unit() {
    return 1 / scale;
  }

  @Override
  public Targets to(int[] rows) {
    return sources ->
        (from, to, out, at) -> {
          for (int s = 0; s < sources.length; s++) {
            int source = sources[s];
            for (int t = from; t < to; t++) {
              out[s][at + t - from] =
                  source == rows[t] ? 0 : (float) (value(source, rows[t]) * scale);
            }
          }
        };
  }
}
