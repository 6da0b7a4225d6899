package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.features.Provenance;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The means and medians of a matrix's columns, which a model keeps to fill gaps with. */
final class Averages {
  /** They come from about this many values, in a number of rows within these bounds. */
  private static final int VALUES = 1 << 20;

  private static final int FEWEST_ROWS = 2048;
  private static final int MOST_ROWS = 100_000;

  private Averages() {}

  /** Returns what a model knows of a matrix's columns. A sparse matrix has no gaps to fill. */
  static Inputs of(
      Matrix matrix, double @Nullable [] weights, Provenance provenance, Workers workers) {
    int d = matrix.columns();
    double[] means = new double[matrix.isSparse() ? 0 : d];
    double[] medians = new double[means.length];
    if (!matrix.isSparse()) {
      int[] rows =
          Subsets.draw(
              matrix.rows(),
              Math.clamp(VALUES / d, Math.min(FEWEST_ROWS, 1 + 16 * VALUES / d), MOST_ROWS));
      float[] columns =
          LinearMap.transpose(Points.of(matrix).select(rows).toArray(), rows.length, d);
      workers.forEach(
          d,
          () -> new double[rows.length],
          (all, j) -> {
            double sum = 0;
            double mass = 0;
            int present = 0;
            for (int at = 0; at < all.length; at++) {
              all[present] = columns[j * all.length + at];
              if (!Double.isNaN(all[present])) {
                double weight = weights == null ? 1 : weights[rows[at]];
                sum += weight * all[present++];
                mass += weight;
              }
            }
            means[j] = matrix.origin(j) + matrix.unit(j) * (mass > 0 ? sum / mass : 0);
            double[] values =
                present == all.length
                    ? all
                    : present == 0 ? new double[1] : Arrays.copyOf(all, present);
            // The search leaves the smaller values in front.
            int half = values.length / 2;
            double upper = OrderStatistics.kthSmallest(values, half);
            double lower = values.length % 2 == 1 ? upper : values[0];
            for (int at = 1; at < half; at++) {
              lower = values[at] > lower ? values[at] : lower;
            }
            medians[j] = matrix.origin(j) + matrix.unit(j) * ((lower + upper) / 2);
          });
    }
    return new Inputs(d, matrix.columnNames(), means, medians, provenance);
  }
}
