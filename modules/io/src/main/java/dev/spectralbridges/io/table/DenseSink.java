package dev.spectralbridges.io.table;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.data.internal.Memory;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a matrix of dense rows, and skips them or fills in their missing values. */
public final class DenseSink implements AutoCloseable {
  /** Room is reserved at once only for values that the file could plausibly unzip to. */
  private static final int PLAUSIBLE_COMPRESSION = 16;

  /** The most memory that a wrong guess at the number of rows can waste. */
  private static final long MOST_GUESSED_BYTES = 256L << 20;

  private final Missing missing;
  private final BitSet skipped;
  private final int width;
  private final float @Nullable [] narrowed;
  private final int expectedRows;
  private MatrixBuilder builder;
  private final @Nullable Filler filler;
  private int rows;
  private long filled;

  /**
   * Starts a matrix.
   *
   * @param annotations tells which rows are left out, and hears of those with missing values
   */
  public DenseSink(Missing missing, Annotations annotations, int width, Records.Storage storage) {
    this.missing = missing;
    skipped = annotations.skipped;
    this.width = width;
    long bytes = (long) storage.rows() * width * Float.BYTES;
    Memory.requireOffHeap((double) bytes, "a table of " + storage.rows() + " x " + width);
    expectedRows = bytes / PLAUSIBLE_COMPRESSION <= storage.storedBytes() ? storage.rows() : 0;
    narrowed = storage.floats() ? new float[width] : null;
    builder = builder(expectedRows);
    filler = missing.fills() ? new Filler(width) : null;
  }

  /**
   * Reserves room for about so many rows, before the first. That spares them the way through a
   * temporary file.
   */
  public void expect(long likelyRows) {
    long room = likelyRows + likelyRows / 16;
    double bytes = (double) room * width * Float.BYTES;
    if (room == 0 || filler != null || bytes > MOST_GUESSED_BYTES) {
      return;
    }
    try {
      Memory.requireOffHeap(2 * bytes, "a guess");
    } catch (Memory.Refusal tight) { // The true number of rows may still fit.
      return;
    }
    builder.close();
    builder = builder((int) room);
  }

  /** Adds the next row, in which NaN is a missing value. */
  public void add(double[] row) {
    int index = rows++;
    for (int i = 0; missing.skips() && i < width; i++) {
      if (Double.isNaN(row[i])) {
        skipped.set(index);
      }
    }
    for (int i = 0; missing.keeps() && i < width; i++) {
      filled += Double.isNaN(row[i]) ? 1 : 0;
    }
    if (filler != null) {
      filler.add(row);
    } else if (!skipped.get(index)) {
      store(row);
    }
  }

  /** Adds a row of a file whose rows are never skipped or filled in. */
  public void addComplete(float[] row) {
    builder.add(row);
  }

  /** Returns the matrix, whose features have these names, or none. */
  public Matrix finish(List<String> names, List<String> notices) throws IOException {
    if (filler != null) {
      if (filler.rows() > expectedRows) { // The builder is still empty, and the count is known.
        builder.close();
        builder = builder(filler.rows());
      }
      filled = filler.drain(missing, names, this::store);
    }
    if (filled > 0) {
      notices.add(
          "missing values are filled in "
              + (missing.keeps() ? "from similar rows" : "with " + missing.filling())
              + ": "
              + filled);
    }
    Matrix matrix = builder.build();
    return names.isEmpty() ? matrix : matrix.withColumnNames(names);
  }

  private MatrixBuilder builder(int room) {
    return missing.keeps() ? Matrix.builder(width, room).allowGaps() : Matrix.builder(width, room);
  }

  public long filled() {
    return filled;
  }

  private void store(double[] row) {
    if (narrowed == null) {
      builder.add(row);
      return;
    }
    for (int i = 0; i < width; i++) {
      narrowed[i] = (float) row[i];
    }
    builder.add(narrowed);
  }

  @Override
  public void close() {
    builder.close();
    if (filler != null) {
      filler.close();
    }
  }
}
