package dev.spectralbridges.data;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A table of numbers, one point a row, held as row-major float32 outside the heap.
 *
 * <p>The value in a column is {@code origin(column) + unit(column) * stored}. Doubles get an origin
 * among their values and, when they are beyond the range of a float, a power of two as their unit,
 * so that map coordinates and timestamps keep their digits. Floats are stored as they are.
 *
 * <p>Any thread may read a matrix. Reading one that is closed throws {@link IllegalStateException}.
 * Rows and columns count from 0, in messages too.
 */
public final class Matrix implements AutoCloseable {
  private final @Nullable Arena owned;
  private final MemorySegment storage;

  /** Where each row's entries start in the storage, if the matrix is sparse. */
  private final long @Nullable [] rowStarts;

  private final int rows;
  private final double[] origin;
  private final double[] unit;
  private final List<String> columnNames;

  Matrix(
      @Nullable Arena owned,
      MemorySegment storage,
      long @Nullable [] rowStarts,
      int rows,
      double[] origin,
      double[] unit,
      List<String> columnNames) {
    this.owned = owned;
    this.storage = storage.asReadOnly();
    this.rowStarts = rowStarts;
    this.rows = rows;
    this.origin = origin;
    this.unit = unit;
    this.columnNames = columnNames;
  }

  /**
   * Copies rows of doubles, centring each column before narrowing it.
   *
   * @throws IllegalArgumentException if there is no row, rows differ in length, or a value is NaN
   *     or infinite
   */
  public static Matrix copyOf(double[][] rows) {
    requireRows(rows);
    try (MatrixBuilder builder = builder(rows[0].length, rows.length)) {
      for (double[] row : rows) {
        builder.add(row);
      }
      return builder.build();
    }
  }

  /**
   * Copies rows of floats.
   *
   * @throws IllegalArgumentException if there is no row, rows differ in length, or a value is NaN
   *     or infinite
   */
  public static Matrix copyOf(float[][] rows) {
    requireRows(rows);
    try (MatrixBuilder builder = builder(rows[0].length, rows.length)) {
      for (float[] row : rows) {
        builder.add(row);
      }
      return builder.build();
    }
  }

  /**
   * Starts a matrix that is filled row by row.
   *
   * @param expectedRows the room to reserve at once, or 0 if unknown; more rows may be added
   */
  public static MatrixBuilder builder(int columns, int expectedRows) {
    byteSize(expectedRows, columns);
    return new MatrixBuilder(columns, expectedRows);
  }

  /** Starts a sparse matrix, which stores only the values that it is given, as floats. */
  public static SparseBuilder sparseBuilder() {
    return new SparseBuilder();
  }

  /**
   * Views row-major floats in native byte order, with no copy. The caller keeps the segment alive
   * and unchanged while the matrix is in use; closing the matrix does not free it. Values are
   * checked when they are used. Work on a segment of a confined arena runs on its own thread alone.
   */
  public static Matrix wrap(MemorySegment segment, int rows, int columns) {
    long bytes = byteSize(rows, columns);
    if (Objects.requireNonNull(segment, "segment").byteSize() < bytes) {
      throw new IllegalArgumentException(
          "%d rows of %d floats need %d bytes, but the segment has %d"
              .formatted(rows, columns, bytes, segment.byteSize()));
    }
    return ofFloats(null, segment.asSlice(0, bytes), null, rows, columns);
  }

  /**
   * Maps row-major little-endian floats from a file, with no copy. The file must not change while
   * the matrix is open. Values are checked when they are used.
   *
   * @param offset the position of the first value, in bytes
   */
  @SuppressWarnings("MustBeClosedChecker") // The matrix owns the arena.
  public static Matrix map(Path file, long offset, int rows, int columns) throws IOException {
    long bytes = byteSize(rows, columns);
    if (offset < 0) {
      throw new IllegalArgumentException("offset is " + offset + "; it must be at least 0");
    }
    if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw new IOException(file + ": files can be mapped on little-endian processors only");
    }
    try (FileChannel channel = FileChannel.open(Objects.requireNonNull(file, "file"))) {
      if (channel.size() - offset < bytes) {
        throw new IOException(
            "%s: %d rows of %d floats need %d bytes after offset %d, but the file has %d in all"
                .formatted(file, rows, columns, bytes, offset, channel.size()));
      }
      Arena arena = Arena.ofShared();
      try {
        return ofFloats(
            arena,
            channel.map(FileChannel.MapMode.READ_ONLY, offset, bytes, arena),
            null,
            rows,
            columns);
      } catch (IOException | RuntimeException e) {
        arena.close();
        throw e;
      }
    }
  }

  /** Returns the number of points. */
  public int rows() {
    return rows;
  }

  /** Returns the number of values in a point. */
  public int columns() {
    return origin.length;
  }

  /** Returns one value, in the caller's units. */
  public double get(int row, int column) {
    if (isSparse()) {
      return row(row)[column];
    }
    long index = (long) Objects.checkIndex(row, rows) * columns();
    index += Objects.checkIndex(column, columns());
    return origin[column] + unit[column] * storage.getAtIndex(JAVA_FLOAT_UNALIGNED, index);
  }

  /** Returns a copy of one row, in the caller's units. */
  public double[] row(int row) {
    double[] values = new double[columns()];
    if (isSparse()) {
      int[] columns = new int[entries(row)];
      float[] stored = new float[columns.length];
      for (int i = sparseRow(row, columns, stored) - 1; i >= 0; i--) {
        values[columns[i]] = stored[i];
      }
    } else {
      Arrays.setAll(values, column -> get(row, column));
    }
    return values;
  }

  /** Tells whether only some values are stored, the others being 0. */
  public boolean isSparse() {
    return rowStarts != null;
  }

  /** Returns the number of values stored for a row. */
  public int entries(int row) {
    Objects.checkIndex(row, rows);
    return rowStarts == null ? columns() : (int) (rowStarts[row + 1] - rowStarts[row]);
  }

  /** Copies the entries of a row of a sparse matrix, columns rising, and returns their number. */
  public int sparseRow(int row, int[] columns, float[] values) {
    if (rowStarts == null) {
      throw new IllegalStateException("the matrix is not sparse");
    }
    int count = entries(row);
    MemorySegment entries = storage.asSlice(rowStarts[row] * SparseBuilder.ENTRY_BYTES);
    for (int i = 0; i < count; i++) {
      columns[i] = entries.getAtIndex(JAVA_INT_UNALIGNED, 2L * i);
      values[i] = entries.getAtIndex(JAVA_FLOAT_UNALIGNED, 2L * i + 1);
    }
    return count;
  }

  /** Returns the names of the columns, or an empty list if they have none. */
  public List<String> columnNames() {
    return columnNames;
  }

  /** Returns this matrix with named columns. The two share their memory: close either one. */
  public Matrix withColumnNames(List<String> names) {
    if (Objects.requireNonNull(names, "names").size() != columns()) {
      throw new IllegalArgumentException(
          "%d names were given for %d columns".formatted(names.size(), columns()));
    }
    return new Matrix(owned, storage, rowStarts, rows, origin, unit, List.copyOf(names));
  }

  /**
   * Copies the columns of these names, in this order. The caller closes the copy. A name matches in
   * any case, unless two columns differ only in case.
   *
   * @throws IllegalArgumentException if there is no column of one of the names
   */
  public Matrix select(List<String> names) {
    return ColumnCopy.of(this, List.copyOf(Objects.requireNonNull(names, "names")));
  }

  /**
   * Returns the stored floats, row-major and read-only. For a sparse matrix the layout is private.
   */
  public MemorySegment storage() {
    return storage;
  }

  /** Returns the value that a stored 0 stands for. */
  public double origin(int column) {
    return origin[column];
  }

  /** Returns the power of two that a stored step of 1 stands for. */
  public double unit(int column) {
    return unit[column];
  }

  /** Frees the copy or unmaps the file. Closing again has no effect. */
  @Override
  public void close() {
    if (owned != null && owned.scope().isAlive()) {
      owned.close();
    }
  }

  @Override
  public String toString() {
    return "Matrix[" + rows + " x " + columns() + "]";
  }

  static Matrix ofFloats(
      @Nullable Arena owned,
      MemorySegment storage,
      long @Nullable [] rowStarts,
      int rows,
      int columns) {
    double[] unit = new double[columns];
    Arrays.fill(unit, 1);
    return new Matrix(owned, storage, rowStarts, rows, new double[columns], unit, List.of());
  }

  private static void requireRows(Object[] rows) {
    if (Objects.requireNonNull(rows, "rows").length == 0) {
      throw new IllegalArgumentException("the data have no rows");
    }
    for (int row = 0; row < rows.length; row++) {
      if (rows[row] == null) {
        throw new NullPointerException("rows[" + row + "]");
      }
    }
  }

  private static long byteSize(int rows, int columns) {
    if (rows < 0 || columns < 1) {
      throw new IllegalArgumentException(
          "a matrix needs at least 0 rows and 1 column, not %d x %d".formatted(rows, columns));
    }
    return Math.multiplyExact((long) rows * columns, Float.BYTES);
  }
}
