package dev.spectralbridges.data;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Spool;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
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
  private static final int ROWS_FOR_ORIGIN = 255;

  /** The first rows wait on the heap, so very wide ones are fewer: about this many values. */
  private static final int VALUES_FOR_ORIGIN = 1 << 21;

  private static final int FEWEST_FOR_ORIGIN = 15;
  private static final int MAX_ROWS = Integer.MAX_VALUE - 1024;
  private static final float LARGEST_STORED = 0x1p100f;
  private static final float SMALLEST_FIRST_STORED = 0x1p-60f;

  /** The first {@code rows} values of a column are still to be scaled by 2 to this power. */
  private record Rescaling(int column, int rows, int power) {}

  private final double[] origin;
  private final double[] unit;
  private final double[] inverseUnit;
  private final boolean[] varies;
  private final float[] narrowed;
  private final List<double[]> waiting = new ArrayList<>();
  private boolean originFixed;
  private boolean holdsFloats;
  private final List<Rescaling> rescalings = new ArrayList<>();
  private final Spool spool;
  private int stored;

  MatrixBuilder(int columns, int expectedRows) {
    origin = new double[columns];
    unit = new double[columns];
    Arrays.fill(unit, 1);
    inverseUnit = unit.clone();
    varies = new boolean[columns];
    narrowed = new float[columns];
    spool = new Spool(1, () -> "a matrix of " + Math.max(stored, expectedRows) + " x " + columns);
    spool.reserve((long) expectedRows * columns * Float.BYTES);
  }

  /**
   * Copies one row of doubles.
   *
   * @throws IllegalArgumentException if it has the wrong length, or holds NaN or infinity
   */
  public void add(double[] row) {
    checkNext(Objects.requireNonNull(row, "row").length, false);
    for (int column = 0; column < row.length; column++) {
      Checks.finite(row[column], stored + waiting.size(), column);
    }
    if (originFixed) {
      narrowAndStore(row);
    } else {
      waiting.add(row.clone());
      if (waiting.size()
          == Math.clamp((VALUES_FOR_ORIGIN / row.length) | 1, FEWEST_FOR_ORIGIN, ROWS_FOR_ORIGIN)) {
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
      Checks.finite(row[column], stored, column);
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
    rescalings.forEach(rescaling -> apply(rescaling, whole.bytes()));
    return new Matrix(whole.arena(), whole.bytes(), null, stored, origin, unit, List.of());
  }

  @Override
  public void close() {
    spool.close();
  }

  private void checkNext(int length, boolean floats) {
    spool.requireOpen();
    int row = stored + waiting.size();
    if (length != origin.length) {
      throw new IllegalArgumentException(
          "row %d has %d values, but the matrix has %d columns"
              .formatted(row, length, origin.length));
    }
    if (row > 0 && floats != holdsFloats) {
      throw new IllegalArgumentException("row " + row + ": one matrix takes floats or doubles");
    }
  }

  private void fixOrigin() {
    double[] values = new double[waiting.size()];
    for (int column = 0; column < origin.length; column++) {
      for (int row = 0; row < values.length; row++) {
        values[row] = waiting.get(row)[column];
      }
      Arrays.sort(values);
      origin[column] = values[values.length / 2];
    }
    originFixed = true;
    List<double[]> rows = List.copyOf(waiting);
    waiting.clear();
    rows.forEach(this::narrowAndStore);
  }

  private void narrowAndStore(double[] row) {
    for (int column = 0; column < row.length; column++) {
      double deviation = row[column] - origin[column];
      double size = Math.abs(deviation * inverseUnit[column]);
      if (size > LARGEST_STORED || (!varies[column] && size > 0)) {
        if (size > LARGEST_STORED || size < SMALLEST_FIRST_STORED) {
          changeUnit(column, deviation);
        }
        varies[column] = true;
      }
      narrowed[column] = (float) (deviation * inverseUnit[column]);
    }
    store(narrowed);
  }

  /**
   * Picks the unit in which this deviation is about 1, and notes how to restate the stored rows.
   */
  private void changeUnit(int column, double deviation) {
    if (Double.isInfinite(deviation)) {
      throw new IllegalArgumentException(
          "row %d, column %d: the values of this column differ by more than a double can hold"
              .formatted(stored, column));
    }
    int exponent = Math.clamp(Math.getExponent(deviation), -1000, 1000);
    rescalings.add(new Rescaling(column, stored, Math.getExponent(unit[column]) - exponent));
    unit[column] = Math.scalb(1.0, exponent);
    inverseUnit[column] = 1 / unit[column];
  }

  private void apply(Rescaling rescaling, MemorySegment storage) {
    for (long i = rescaling.column; i < (long) rescaling.rows * origin.length; i += origin.length) {
      float value = storage.getAtIndex(JAVA_FLOAT, i);
      storage.setAtIndex(JAVA_FLOAT, i, Math.scalb(value, rescaling.power));
    }
  }

  private void store(float[] row) {
    if (stored >= MAX_ROWS) {
      throw new IllegalArgumentException("a matrix holds at most " + MAX_ROWS + " rows");
    }
    spool.append(MemorySegment.ofArray(row), (long) row.length * Float.BYTES);
    stored++;
  }
}
