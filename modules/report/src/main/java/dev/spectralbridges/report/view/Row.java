package dev.spectralbridges.report.view;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.spectralbridges.data.Matrix;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** The stored entries of one row at a time, so that dense and sparse rows take the same loops. */
final class Row {
  final int[] columns;
  final float[] values;
  int count;

  private final Matrix matrix;

  Row(Matrix matrix) {
    this.matrix = matrix;
    columns = new int[matrix.columns()];
    values = new float[matrix.columns()];
    Arrays.setAll(columns, column -> column);
  }

  void load(int row) {
    if (matrix.isSparse()) {
      count = matrix.sparseRow(row, columns, values);
    } else {
      count = values.length;
      long position = (long) row * count * Float.BYTES;
      MemorySegment.copy(matrix.storage(), JAVA_FLOAT_UNALIGNED, position, values, 0, count);
    }
  }
}
