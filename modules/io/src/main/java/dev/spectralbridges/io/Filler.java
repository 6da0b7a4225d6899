package dev.spectralbridges.io;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import dev.spectralbridges.data.internal.Memory;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Holds rows outside the heap until their gaps can be filled in. They stay doubles, so that the
 * matrix is that of a file with the filling written into it.
 */
final class Filler implements AutoCloseable {
  private static final int CHUNK_VALUES = 1 << 17;

  @SuppressWarnings("MustBeClosedChecker") // This object owns the arena.
  private final Arena arena = Arena.ofConfined();

  private final List<MemorySegment> chunks = new ArrayList<>();
  private final int width;
  private final int chunkRows;
  private final boolean[] hasGap;
  private int rows;

  Filler(int width) {
    this.width = width;
    chunkRows = Math.max(1, CHUNK_VALUES / width);
    hasGap = new boolean[width];
  }

  /** Copies a row in which NaN is a gap. */
  void add(double[] row) {
    if (rows % chunkRows == 0) {
      Memory.requireOffHeap(
          (double) rows * width * (Double.BYTES + Float.BYTES), "filling in missing values");
      chunks.add(arena.allocate(JAVA_DOUBLE, (long) chunkRows * width));
    }
    MemorySegment.copy(row, 0, chunks.getLast(), JAVA_DOUBLE, offset(rows++, 0), width);
    for (int column = 0; column < width; column++) {
      hasGap[column] |= Double.isNaN(row[column]);
    }
  }

  /** Hands out every row, filled in, and returns the number of gaps. */
  long drain(Missing missing, List<String> names, Consumer<double[]> action) throws IOException {
    double[] fills = new double[width];
    double[] present = new double[rows];
    long gaps = 0;
    for (int column = 0; column < width; column++) {
      if (!hasGap[column]) {
        continue;
      }
      int count = 0;
      for (int row = 0; row < rows; row++) {
        present[count] = chunks.get(row / chunkRows).get(JAVA_DOUBLE, offset(row, column));
        count += Double.isNaN(present[count]) ? 0 : 1;
      }
      gaps += rows - count;
      fills[column] = missing.fill(present, count);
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
    for (int row = 0; row < rows; row++) {
      MemorySegment chunk = chunks.get(row / chunkRows);
      MemorySegment.copy(chunk, JAVA_DOUBLE, offset(row, 0), values, 0, width);
      for (int column = 0; column < width; column++) {
        values[column] = Double.isNaN(values[column]) ? fills[column] : values[column];
      }
      action.accept(values);
    }
    return gaps;
  }

  private long offset(int row, int column) {
    return ((long) (row % chunkRows) * width + column) * Double.BYTES;
  }

  @Override
  public void close() {
    arena.close();
  }
}
