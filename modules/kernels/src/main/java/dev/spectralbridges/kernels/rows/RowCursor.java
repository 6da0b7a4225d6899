package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.data.Matrix;

/**
 * One thread's view of the entries of one row at a time, so that dense and sparse rows take the
 * same loops. Entry {@code i < count} has {@code values[i]} in column {@code columns[i]}. The
 * values are a copy, which the reader may change.
 */
public final class RowCursor {
  /** The row's place in its matrix. */
  public int index;

  public int count;
  public int[] columns = new int[0];
  public float[] values = new float[0];

  /** Loads the stored floats of a row: all of a dense one, before its origins and units. */
  public RowCursor load(Matrix matrix, int row) {
    index = row;
    if (matrix.isSparse()) {
      reserve(matrix.entries(row));
      count = matrix.sparseRow(row, columns, values);
      return this;
    }
    count = matrix.columns();
    reserve(count);
    matrix.copyStored(row, 1, values, 0);
    for (int j = 0; j < count; j++) {
      columns[j] = j;
    }
    return this;
  }

  /** Makes room for this many entries, and may forget those that are there. */
  public void reserve(int entries) {
    if (entries > columns.length) {
      columns = new int[entries];
      values = new float[entries];
    }
  }

  /** Writes the entries into a dense row of zeros that starts at {@code at}. */
  public void scatter(float[] out, int at) {
    for (int i = 0; i < count; i++) {
      out[at + columns[i]] = values[i];
    }
  }

  public double squaredLength() {
    return squaredLength(values, 0, count);
  }

  /** Returns one over the length of the row, or 0 for a row of zeros. */
  public double inverseLength() {
    return inverseLength(values, 0, count);
  }

  /** Returns one over the length of a run of values, or 0 for zeros. */
  private static double inverseLength(float[] values, int from, int count) {
    double squares = squaredLength(values, from, count);
    return squares > 0 ? 1 / Math.sqrt(squares) : 0;
  }

  private static double squaredLength(float[] values, int from, int count) {
    double squares = 0;
    for (int i = from; i < from + count; i++) {
      squares += (double) values[i] * values[i];
    }
    return squares;
  }
}
