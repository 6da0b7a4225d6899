package dev.spectralbridges.io.table;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.data.internal.Spool;
import dev.spectralbridges.io.cell.Cells;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;

/**
 * Holds rows outside the heap until their gaps can be filled in. They stay doubles, so that the
 * matrix is that of a file with the filling written into it. They are kept in chunks, each column
 * by column, so that one column can be read back without the others.
 */
final class Filler implements AutoCloseable {
  private static final int CHUNK_VALUES = 1 << 19;

  private final Spool fullChunks;
  private final double[] lastChunk;
  private final int width;
  private final int chunkRows;
  private final boolean[] hasGap;
  private int rows;

  Filler(int width) {
    this.width = width;
    // An odd length keeps the columns of a row from competing for one set of the cache.
    chunkRows = (CHUNK_VALUES / width) | 1;
    lastChunk = new double[chunkRows * width];
    hasGap = new boolean[width];
    fullChunks =
        new Spool(
            (double) Float.BYTES / Double.BYTES,
            () -> "filling in missing values in " + rows + " rows");
  }

  int rows() {
    return rows;
  }

  /** Copies a row in which NaN is a gap. */
  void add(double[] row) {
    int within = rows++ % chunkRows;
    for (int column = 0; column < width; column++) {
      lastChunk[column * chunkRows + within] = row[column];
      hasGap[column] |= Double.isNaN(row[column]);
    }
    if (within == chunkRows - 1) {
      fullChunks.append(MemorySegment.ofArray(lastChunk), (long) lastChunk.length * Double.BYTES);
    }
  }

  /** Hands out every row, filled in, and returns the number of gaps. */
  long drain(Missing missing, List<String> names, Consumer<double[]> action) throws IOException {
    double[] fills = new double[width];
    Memory.requireHeap((double) rows * Double.BYTES, "filling in a column of " + rows + " rows");
    double[] present = new double[rows];
    long gaps = 0;
    for (int column = 0; column < width; column++) {
      if (!hasGap[column]) {
        continue;
      }
      int count = readPresent(column, present);
      gaps += rows - count;
      fills[column] = missing.fill(column, present, count);
      if (Double.isNaN(fills[column])) {
        throw new IOException(
            "%s has no value to fill its gaps from; give --missing a number, or leave it out"
                .formatted(
                    names.isEmpty()
                        ? "feature " + (column + 1)
                        : "column " + Cells.quote(names.get(column))));
      }
    }
    double[] values = new double[width];
    double[] chunk = rows < chunkRows ? lastChunk : new double[lastChunk.length];
    for (int row = 0; row < rows; row++) {
      int within = row % chunkRows;
      if (within == 0 && rows - row < chunkRows) {
        chunk = lastChunk;
      } else if (within == 0) {
        fullChunks.read(position(row, 0), MemorySegment.ofArray(chunk));
      }
      for (int column = 0; column < width; column++) {
        double value = chunk[column * chunkRows + within];
        values[column] = Double.isNaN(value) ? fills[column] : value;
      }
      action.accept(values);
    }
    return gaps;
  }

  /** Puts the values of a column that are no gaps at the start of an array, and counts them. */
  private int readPresent(int column, double[] present) {
    MemorySegment target = MemorySegment.ofArray(present);
    int first = 0;
    for (; rows - first >= chunkRows; first += chunkRows) {
      fullChunks.read(
          position(first, column),
          target.asSlice((long) first * Double.BYTES, (long) chunkRows * Double.BYTES));
    }
    System.arraycopy(lastChunk, column * chunkRows, present, first, rows - first);
    int count = 0;
    for (int row = 0; row < rows; row++) {
      present[count] = present[row];
      count += Double.isNaN(present[count]) ? 0 : 1;
    }
    return count;
  }

  /** Returns where a column starts in the chunk that starts with this row. */
  private long position(int firstRow, int column) {
    return ((long) firstRow * width + (long) column * chunkRows) * Double.BYTES;
  }

  @Override
  public void close() {
    fullChunks.close();
  }
}
