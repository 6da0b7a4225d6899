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
 * A table of numbers, one point a row, held outside the heap and read as float32. It is a copy, or
 * a view of the caller's memory or of a file.
 *
 * <p>The value in a column is {@code origin(column) + unit(column) * stored}. Doubles get an origin
 * among their values and, when they are beyond the range of a float, a power of two as their unit,
 * so that map coordinates and timestamps keep their digits. Floats are stored as they are.
 *
 * <p>Any thread may read a matrix. Reading one that is closed throws {@link IllegalStateException}.
 * Rows and columns count from 0, in messages too.
 */
public final class Matrix implements AutoCloseable {
  /** The type of the values that a matrix views. */
  public enum Element {
    /** A {@code float}. */
    FLOAT32(Float.BYTES),
    /** An IEEE 754 binary16, as {@link Float#floatToFloat16} makes it; not a bfloat16. */
    FLOAT16(Short.BYTES),
    /** A {@code byte}, from −128 to 127. */
    INT8(Byte.BYTES),
    /** A {@code double}, which is centred before it is narrowed. */
    FLOAT64(Double.BYTES);

    final int bytes;

    Element(int bytes) {
      this.bytes = bytes;
    }
  }

  private final @Nullable Arena owned;
  private final MemorySegment storage;

  /** What reads the storage, if it is dense but not packed floats. */
  private final @Nullable View view;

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
    this(owned, storage, null, rowStarts, rows, origin, unit, columnNames);
  }

  private Matrix(
      @Nullable Arena owned,
      MemorySegment storage,
      @Nullable View view,
      long @Nullable [] rowStarts,
      int rows,
      double[] origin,
      double[] unit,
      List<String> columnNames) {
    this.owned = owned;
    this.view = view;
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
    byteSize(expectedRows, columns, Element.FLOAT32, (long) columns * Float.BYTES);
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
    return wrap(segment, rows, columns, Element.FLOAT32, (long) columns * Float.BYTES);
  }

  /**
   * Views rows of any {@link Element} that start at equal steps, with no copy, and otherwise as
   * {@link #wrap(MemorySegment, int, int)} does. Neither the segment nor the step need be aligned.
   * What lies between the rows or after the last is never read.
   *
   * <p>Doubles are read once here, to find the origins and units that {@link #copyOf(double[][])}
   * would give them.
   *
   * @param rowBytes the distance from the start of one row to that of the next, in bytes
   * @throws IllegalArgumentException if the rows overlap or do not fit in the segment, or a double
   *     is NaN or infinite
   */
  public static Matrix wrap(
      MemorySegment segment, int rows, int columns, Element element, long rowBytes) {
    long bytes = byteSize(rows, columns, Objects.requireNonNull(element, "element"), rowBytes);
    if (Objects.requireNonNull(segment, "segment").byteSize() < bytes) {
      throw new IllegalArgumentException(
          "%s need %d bytes, but the segment has %d"
              .formatted(describe(rows, columns, element, rowBytes), bytes, segment.byteSize()));
    }
    return viewing(null, segment.asSlice(0, bytes), rows, columns, element, rowBytes);
  }

  /**
   * Maps row-major little-endian floats from a file, with no copy. The file must not change while
   * the matrix is open. Values are checked when they are used.
   *
   * @param offset the position of the first value, in bytes
   */
  public static Matrix map(Path file, long offset, int rows, int columns) throws IOException {
    return map(file, offset, rows, columns, Element.FLOAT32);
  }

  /**
   * Maps packed rows of any {@link Element}, and otherwise as {@link #map(Path, long, int, int)}
   * does. Doubles are read once here, to find their origins and units.
   *
   * @throws IllegalArgumentException if a double is NaN or infinite
   */
  @SuppressWarnings("MustBeClosedChecker") // The matrix owns the arena.
  public static Matrix map(Path file, long offset, int rows, int columns, Element element)
      throws IOException {
    long rowBytes = (long) columns * Objects.requireNonNull(element, "element").bytes;
    long bytes = byteSize(rows, columns, element, rowBytes);
    if (offset < 0) {
      throw new IllegalArgumentException("offset is " + offset + "; it must be at least 0");
    }
    if (ByteOrder.nativeOrder() != ByteOrder.LITTLE_ENDIAN) {
      throw new IOException(file + ": files can be mapped on little-endian processors only");
    }
    try (FileChannel channel = FileChannel.open(Objects.requireNonNull(file, "file"))) {
      if (channel.size() - offset < bytes) {
        throw new IOException(
            "%s: %s need %d bytes after offset %d, but the file has %d in all"
                .formatted(
                    file,
                    describe(rows, columns, element, rowBytes),
                    bytes,
                    offset,
                    channel.size()));
      }
      Arena arena = Arena.ofShared();
      try {
        MemorySegment mapped = channel.map(FileChannel.MapMode.READ_ONLY, offset, bytes, arena);
        return viewing(arena, mapped, rows, columns, element, rowBytes);
      } catch (IOException | RuntimeException | Error e) {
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
    Objects.checkIndex(row, rows);
    Objects.checkIndex(column, columns());
    float stored =
        view == null
            ? storage.getAtIndex(JAVA_FLOAT_UNALIGNED, (long) row * columns() + column)
            : view.get(row, column);
    return origin[column] + unit[column] * stored;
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
    return new Matrix(owned, storage, view, rowStarts, rows, origin, unit, List.copyOf(names));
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
   * Copies the stored floats of some rows of a dense matrix, row-major, to {@code target} from
   * {@code offset} on. They are not checked, and come before their origins and units.
   */
  public void copyStored(int firstRow, int count, float[] target, int offset) {
    if (rowStarts != null) {
      throw new IllegalStateException("the matrix is sparse");
    }
    Objects.checkFromIndexSize(firstRow, count, rows);
    int values = Math.multiplyExact(count, columns());
    if (view == null) {
      long position = (long) firstRow * columns() * Float.BYTES;
      MemorySegment.copy(storage, JAVA_FLOAT_UNALIGNED, position, target, offset, values);
    } else {
      Objects.checkFromIndexSize(offset, values, target.length);
      view.copy(firstRow, count, target, offset);
    }
  }

  /**
   * Returns the stored floats, row-major, packed and read-only. For a sparse matrix the layout is
   * private.
   *
   * <p>A view of other elements, or with gaps between its rows, has no such floats: the first call
   * copies them, and the matrix keeps the copy. {@link #copyStored} reads them without that.
   */
  public MemorySegment storage() {
    return view == null ? storage : view.packed(owned);
  }

  /** Returns the memory that the matrix reads, as it lies there, and read-only. It is no copy. */
  public MemorySegment segment() {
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

  private static Matrix viewing(
      @Nullable Arena owned,
      MemorySegment segment,
      int rows,
      int columns,
      Element element,
      long rowBytes) {
    if (element == Element.FLOAT32 && rowBytes == (long) columns * Float.BYTES) {
      return ofFloats(owned, segment, null, rows, columns);
    }
    View view = new View(segment, element, rows, columns, rowBytes);
    return new Matrix(
        owned, segment, view, null, rows, view.centring.origin, view.centring.unit, List.of());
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

  /** Checks a shape, and returns the bytes from its first value to the end of its last. */
  private static long byteSize(int rows, int columns, Element element, long rowBytes) {
    if (rows < 0 || columns < 1) {
      throw new IllegalArgumentException(
          "a matrix needs at least 0 rows and 1 column, not %d x %d".formatted(rows, columns));
    }
    long oneRow = (long) columns * element.bytes;
    if (rowBytes < oneRow) {
      throw new IllegalArgumentException(
          "rowBytes is %d; it counts bytes, and must be at least the %d that %d %s values take"
              .formatted(rowBytes, oneRow, columns, element));
    }
    if (rows - 1 > (Long.MAX_VALUE - oneRow) / rowBytes) {
      throw new IllegalArgumentException(
          describe(rows, columns, element, rowBytes) + " need more bytes than a long can count");
    }
    return rows == 0 ? 0 : (rows - 1) * rowBytes + oneRow;
  }

  private static String describe(int rows, int columns, Element element, long rowBytes) {
    return "%d rows of %d %s values%s"
        .formatted(
            rows,
            columns,
            element,
            rowBytes == (long) columns * element.bytes
                ? ""
                : " at steps of " + rowBytes + " bytes");
  }
}
