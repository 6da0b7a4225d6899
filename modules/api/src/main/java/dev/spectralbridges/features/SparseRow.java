package dev.spectralbridges.features;

import dev.spectralbridges.data.Matrix;

/** One thread's view of one row at a time of a sparse matrix. */
final class SparseRow {
  private final Matrix matrix;
  int[] columns = new int[0];
  float[] values = new float[0];
  int count;

  SparseRow(Matrix matrix) {
    this.matrix = matrix;
  }

  SparseRow load(int row) {
    if (matrix.entries(row) > columns.length) {
      columns = new int[matrix.entries(row)];
      values = new float[columns.length];
    }
    count = matrix.sparseRow(row, columns, values);
    return this;
  }

  /** Returns one over the length of the row, or 0 for a row of zeros. */
  double inverseLength() {
    return inverseLength(values, 0, count);
  }

  static double inverseLength(float[] values, int from, int count) {
    double squares = 0;
    for (int i = from; i < from + count; i++) {
      squares += (double) values[i] * values[i];
    }
    return squares > 0 ? 1 / Math.sqrt(squares) : 0;
  }
}
