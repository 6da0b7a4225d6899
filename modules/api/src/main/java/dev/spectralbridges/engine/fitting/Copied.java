package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.Matrix.Element;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.data.internal.NotFinite;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * Lends the rows of an array to work that takes a matrix, and frees the copy afterwards. A small
 * copy stays on the heap.
 */
public final class Copied {
  private Copied() {}

  public static <T> T use(double[][] points, Function<Matrix, T> work) {
    try (Matrix matrix =
        copy(
            points,
            () -> isSmall(points, row -> row.length) ? onHeap(points) : Matrix.copyOf(points),
            row -> row.length,
            MatrixBuilder::add)) {
      return work.apply(matrix);
    }
  }

  public static <T> T use(float[][] points, Function<Matrix, T> work) {
    try (Matrix matrix =
        copy(
            points,
            () -> isSmall(points, row -> row.length) ? onHeap(points) : Matrix.copyOf(points),
            row -> row.length,
            MatrixBuilder::add)) {
      return work.apply(matrix);
    }
  }

  /** Rows with gaps are copied too, and left to the work to fill or refuse. */
  private static <R> Matrix copy(
      R[] points,
      Supplier<Matrix> whole,
      ToIntFunction<R> length,
      BiConsumer<MatrixBuilder, R> add) {
    try {
      return whole.get();
    } catch (NotFinite gap) {
      try (MatrixBuilder builder =
          Matrix.builder(length.applyAsInt(points[0]), points.length).allowGaps()) {
        Arrays.stream(points).forEach(row -> add.accept(builder, row));
        return builder.build();
      }
    }
  }

  /** Rows that form no table are left to {@link Matrix#copyOf}, which says what is wrong. */
  private static <R> boolean isSmall(R[] points, ToIntFunction<R> length) {
    if (Objects.requireNonNull(points, "points").length == 0 || points[0] == null) {
      return false;
    }
    int columns = length.applyAsInt(points[0]);
    return columns > 0
        && (long) points.length * columns <= Memory.SMALL / Float.BYTES
        && Arrays.stream(points).allMatch(row -> row != null && length.applyAsInt(row) == columns);
  }

  private static Matrix onHeap(double[][] points) {
    int columns = points[0].length;
    double[] values = new double[points.length * columns];
    for (int row = 0; row < points.length; row++) {
      System.arraycopy(points[row], 0, values, row * columns, columns);
    }
    return Matrix.wrap(
        MemorySegment.ofArray(values),
        points.length,
        columns,
        Element.FLOAT64,
        (long) columns * Double.BYTES);
  }

  private static Matrix onHeap(float[][] points) {
    int columns = points[0].length;
    float[] values = new float[points.length * columns];
    for (int row = 0; row < points.length; row++) {
      for (int column = 0; column < columns; column++) {
        Checks.finite(points[row][column], row, column);
      }
      System.arraycopy(points[row], 0, values, row * columns, columns);
    }
    return Matrix.wrap(MemorySegment.ofArray(values), points.length, columns);
  }
}
