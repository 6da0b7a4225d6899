package dev.spectralbridges.io.parquet;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.data.internal.Spool;
import dev.spectralbridges.io.cell.Fields;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/**
 * Columns of numbers, decoded one after another into a spool and then read as rows.
 *
 * <p>An open column keeps several decoded pages on the heap, which for a wide table is more than
 * the matrix. One column at a time takes a few megabytes.
 */
final class StagedColumns implements AutoCloseable {
  private static final int BLOCK_VALUES = 1 << 19;

  private final int rows;
  private final int[] columns;
  private final Spool spool;
  private final long[] starts;
  private final boolean[] narrow;
  private final int blockRows;

  /** The block of rows that is being read, column by column. */
  private final double[][] block;

  private final float[] floats;
  private int blockStart = -1;

  StagedColumns(Parts parts, int[] columns) throws IOException {
    rows = parts.rows();
    this.columns = columns;
    blockRows = Math.min(rows, Math.max(16, BLOCK_VALUES / Math.max(1, columns.length)));
    starts = new long[columns.length + 1];
    narrow = new boolean[columns.length];
    block = new double[columns.length][blockRows];
    floats = new float[columns.length == 0 ? 0 : blockRows];
    Memory.requireOffHeap(
        (double) rows * columns.length * Float.BYTES,
        "a table of " + rows + " x " + columns.length);
    spool = new Spool(1, () -> "a table of " + rows + " x " + columns.length);
    try {
      for (int i = 0; i < columns.length; i++) {
        narrow[i] = parts.inAll(columns[i], ParquetFile.Column::holdsFloats);
        starts[i + 1] = starts[i] + rows * width(i);
        stage(parts, i);
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      spool.close();
      throw e;
    }
  }

  private void stage(Parts parts, int i) throws IOException {

    try (ColumnCursor cursor = new ColumnCursor(parts, columns[i], false)) {
      for (long first = 0; first < rows; first += blockRows) {
        int count = (int) Math.min(blockRows, rows - first);
        cursor.read(block[i], count);
        for (int at = 0; narrow[i] && at < count; at++) {
          floats[at] = (float) block[i][at];
        }
        spool.append(buffer(i), count * width(i));
      }
    }
  }

  int[] columns() {
    return columns;
  }

  /** Puts the values of a row into their fields. */
  void read(int row, Fields into) {
    int at = row % blockRows;
    if (row - at != blockStart) {
      blockStart = row - at;
      int count = Math.min(blockRows, rows - blockStart);
      for (int i = 0; i < columns.length; i++) {
        spool.read(starts[i] + blockStart * width(i), buffer(i).asSlice(0, count * width(i)));
        for (int r = 0; narrow[i] && r < count; r++) {
          block[i][r] = floats[r];
        }
      }
    }
    for (int i = 0; i < columns.length; i++) {
      into.setNumber(columns[i], block[i][at]);
    }
  }

  private MemorySegment buffer(int i) {
    return narrow[i] ? MemorySegment.ofArray(floats) : MemorySegment.ofArray(block[i]);
  }

  private long width(int i) {
    return narrow[i] ? Float.BYTES : Double.BYTES;
  }

  @Override
  public void close() {
    spool.close();
  }
}
