package dev.spectralbridges.data;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Fills a sparse {@link Matrix} row by row, from one thread. Close it to free an unfinished matrix;
 * a built one stays open.
 */
public final class SparseBuilder implements AutoCloseable {
  /** An entry is its column as an int, then its value as a float. */
  static final long ENTRY_BYTES = 8;

  private final Reservation entries = new Reservation();
  private long[] rowStarts = new long[1024];
  private int rows;
  private int widest;

  SparseBuilder() {}

  /**
   * Copies one row, given as the first {@code count} columns, which count from 0, and their values.
   *
   * @throws IllegalArgumentException if the columns do not rise, or a value is NaN or infinite
   */
  public void add(int[] columns, float[] values, int count) {
    entries.requireOpen();
    Checks.option(
        count >= 0 && count <= Math.min(columns.length, values.length),
        "count",
        count,
        "within the arrays");
    for (int i = 0; i < count; i++) {
      if (columns[i] <= (i == 0 ? -1 : columns[i - 1]) || columns[i] == Integer.MAX_VALUE) {
        throw new IllegalArgumentException(
            "row %d: column %d is out of order; columns count from 0 and rise"
                .formatted(rows, columns[i]));
      }
      Checks.finite(values[i], rows, columns[i]);
    }
    long used = rowStarts[rows] * ENTRY_BYTES;
    long needed = used + count * ENTRY_BYTES;
    if (needed > entries.segment().byteSize()) {
      entries.resize(Math.max(1 << 16, 2 * needed), used, "a sparse matrix of " + rows + " rows");
    }
    MemorySegment segment = entries.segment();
    for (int i = 0; i < count; i++) {
      segment.set(JAVA_INT, used + i * ENTRY_BYTES, columns[i]);
      segment.set(JAVA_FLOAT, used + i * ENTRY_BYTES + Integer.BYTES, values[i]);
      widest = Math.max(widest, columns[i] + 1);
    }
    if (rows + 1 == rowStarts.length) {
      rowStarts = Arrays.copyOf(rowStarts, Math.multiplyExact(2, rowStarts.length));
    }
    rowStarts[rows + 1] = rowStarts[rows] + count;
    rows++;
  }

  /**
   * Returns the matrix, which the caller closes. It has this many columns, enough for every entry.
   */
  public Matrix build(int columns) {
    entries.requireOpen();
    Checks.atLeast(Math.max(1, widest), "columns", columns);
    Memory.requireHeap(16.0 * columns, "a matrix of " + columns + " columns");
    MemorySegment used = entries.segment().asSlice(0, rowStarts[rows] * ENTRY_BYTES);
    return Matrix.ofFloats(
        entries.release(), used, Arrays.copyOf(rowStarts, rows + 1), rows, columns);
  }

  @Override
  public void close() {
    entries.close();
  }
}
