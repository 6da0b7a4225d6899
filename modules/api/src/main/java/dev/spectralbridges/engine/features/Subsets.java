package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.data.SparseBuilder;
import java.nio.DoubleBuffer;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Parts of the input, for measures that cost too much on all of it. */
public final class Subsets {
  private Subsets() {}

  /** Returns all of {@code rows}, or one from each of {@code size} equal runs of them. */
  public static int[] draw(int rows, int size) {
    if (rows <= size) {
      return IntStream.range(0, rows).toArray();
    }
    SplittableRandom random = new SplittableRandom(0);
    return IntStream.range(0, size)
        .map(i -> (int) random.nextLong((long) i * rows / size, (i + 1L) * rows / size))
        .toArray();
  }

  public static Matrix of(Matrix points, int[] rows) {
    if (points.isSparse()) {
      int[] columns = new int[points.columns()];
      float[] values = new float[columns.length];
      try (SparseBuilder builder = Matrix.sparseBuilder()) {
        for (int row : rows) {
          builder.add(columns, values, points.sparseRow(row, columns, values));
        }
        return builder.build(columns.length);
      }
    }
    try (MatrixBuilder builder = Matrix.builder(points.columns(), rows.length).allowGaps()) {
      for (int row : rows) {
        builder.add(points.row(row));
      }
      return builder.build();
    }
  }

  /** Counts distinct rows, and stops at {@code enough}. */
  public static int distinctRows(Matrix points, int enough) {
    Set<DoubleBuffer> seen = new HashSet<>();
    for (int row = 0; row < points.rows() && seen.size() < enough; row++) {
      seen.add(DoubleBuffer.wrap(points.row(row)));
    }
    return seen.size();
  }
}
