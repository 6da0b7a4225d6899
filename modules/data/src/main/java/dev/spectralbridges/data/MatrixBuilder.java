package dev.spectralbridges.data;

import dev.spectralbridges.data.internal.Spool;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Fills a {@link Matrix} row by row, from one thread. Close it to free an unfinished matrix; a
 * built one stays open.
 *
 * <p>The origin of a column of doubles is the median of its first rows. Unlike a mean, a median
 * leaves integers exact and is not carried off by one wild value.
 *
 * <p>Once there are more rows than expected and they pass 32 MiB, they wait in a temporary file
 * under {@code java.io.tmpdir}, so that building takes little more memory than the matrix. If that
 * folder cannot be written or is itself in memory, building takes twice the matrix.
 */
public final class MatrixBuilder implements AutoCloseable {
  private static final int MAX_ROWS = Integer.MAX_VALUE - 1024;

  private final Centring centring;
  private final float[] narrowed;
  private final List<double[]> waiting = new ArrayList<>();
  private boolean originFixed;
  private boolean holdsFloats;
  private final Spool spool;
  private int stored;

  MatrixBuilder(int columns, int expectedRows) {
    centring = new Centring(columns);
    narrowed = new float[columns];
    spool = new Spool(1, () -> "a matrix of " + Math.max(stored, expectedRows) + " x " + columns);
    spool.reserve((long) expectedRows * columns * Float.BYTES);
  }

  /**
   * Lets rows hold NaN, for a value that is missing. Only a fit with {@code prepare}, and its
   * model, take a matrix that has such gaps.
   */
  public MatrixBuilder allowGaps() {
    centring.allowsGaps = true;
    return this;
  }

  /**
   * Copies one row of doubles.
   *
   * @throws IllegalArgumentException if it has the wrong length, or holds NaN or infinity
   */
  public void add(double[] row) {
    checkNext(Objects.requireNonNull(row, "row").length, false);
    if (originFixed) {
      narrowAndStore(row);
    } else {
      centring.requireFinite(row, waiting.size());
      waiting.add(row.clone());
      if (waiting.size() == centring.rowsForOrigin()) {
        fixOrigin();
      }
    }
  }

  /**
   * Copies one row of floats. One matrix takes either floats or doubles.
   *
   * @throws IllegalArgumentException if it has the wrong length, or holds NaN or infinity
   */
  public void add(float[] row) {
    checkNext(Objects.requireNonNull(row, "row").length, true);
    for (int column = 0; column < row.length; column++) {
      centring.requireFinite(row[column], stored, column);
    }
    holdsFloats = true;
    store(row);
  }

  /** Returns the matrix, which the caller closes. No row can be added afterwards. */
  public Matrix build() {
    spool.requireOpen();
    if (!waiting.isEmpty()) {
      fixOrigin();
    }
    Spool.Whole whole = spool.finish();
    centring.rescale(whole.bytes());
    return new Matrix(
        whole.arena(), whole.bytes(), null, stored, centring.origin, centring.unit, List.of());
  }

  @Override
  public void close() {
    spool.close();
  }

  private void checkNext(int length, boolean floats) {
    spool.requireOpen();
    int row = stored + waiting.size();
    if (length != narrowed.length) {
      throw new IllegalArgumentException(
          "row %d has %d values, but the matrix has %d columns"
              .formatted(row, length, narrowed.length));
    }
    if (row > 0 && floats != holdsFloats) {
      throw new IllegalArgumentException("row " + row + ": one matrix takes floats or doubles");
    }
  }

  private void fixOrigin() {
    centring.fixOrigin(waiting);
    originFixed = true;
    List<double[]> rows = List.copyOf(waiting);
    waiting.clear();
    rows.forEach(this::narrowAndStore);
  }

  private void narrowAndStore(double[] row) {
    centring.admit(row, stored, narrowed);
    store(narrowed);
  }

  private void store(float[] row) {
    if (stored >= MAX_ROWS) {
      throw new IllegalArgumentException("a matrix holds at most " + MAX_ROWS + " rows");
    }
    spool.append(MemorySegment.ofArray(row), (long) row.length * Float.BYTES);
    stored++;
  }
}
