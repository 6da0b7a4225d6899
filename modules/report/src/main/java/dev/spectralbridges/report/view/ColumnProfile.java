package dev.spectralbridges.report.view;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.List;

/** The mean and deviation of each column. */
public final class ColumnProfile {
  /** These two are of the stored floats, whose squares cannot overflow a double. */
  final double[] means;

  final double[] deviations;

  private final Matrix matrix;

  public ColumnProfile(Matrix matrix) {
    this.matrix = matrix;
    deviations = new double[matrix.columns()];
    try (Workers workers = new Workers(1, null)) {
      if (matrix.isSparse()) {
        Moments.OfSparse moments = Moments.ofSparse(matrix, null, false, workers);
        means = moments.means();
        Arrays.setAll(deviations, j -> Math.sqrt(moments.variance(j)));
      } else {
        means = Moments.means(Points.of(matrix), workers);
        double[] variances = Moments.variances(Points.of(matrix), means, workers);
        Arrays.setAll(deviations, j -> Math.sqrt(variances[j]));
      }
    }
  }

  /** Returns a column's name, or its position from 1. */
  public static String name(Matrix matrix, int column) {
    List<String> names = matrix.columnNames();
    return names.isEmpty() || names.get(column).isBlank()
        ? "column " + (column + 1)
        : names.get(column);
  }

  /** Returns a column's standard deviation, in the data's units. */
  public double deviation(int column) {
    return matrix.unit(column) * deviations[column];
  }

  /** Returns a column's mean, in the data's units. */
  public double mean(int column) {
    return matrix.origin(column) + matrix.unit(column) * means[column];
  }
}
