package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.serving.features.Curve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Chooses how much each column counts. An amount counts as 1, and a discrete column as no more. */
final class ColumnWeights {
  private static final int ROWS_FOR_SPACING = 500;

  /** A fit judges a row by about its tenth neighbour, among at most so many rows. */
  private static final int NEIGHBOUR = 10;

  private static final int ROWS_OF_A_FIT = 10_000;

  private ColumnWeights() {}

  /** Returns the weight of each column, by its first feature. */
  static Map<Integer, Double> of(List<Column> columns, Function<Column, Curve> curves, int rows) {
    Map<Integer, Double> weights = new HashMap<>();
    columns.forEach(column -> weights.put(column.first(), 1.0));
    List<Column> discrete = columns.stream().filter(Column::isDiscrete).toList();
    if (discrete.isEmpty()) {
      return weights;
    }
    Association association = new Association(columns);
    double[] explained = discrete.stream().mapToDouble(association::of).toArray();
    int amounts = columns.size() - discrete.size();
    long related = Arrays.stream(explained).filter(share -> share > 0).count();
    double spacing = spacing(columns, curves, rows);
    for (int i = 0; i < explained.length; i++) {
      double weight = Math.sqrt(explained[i]);
      if (related > 2L * amounts
          || amounts
              == 0) { // The table is one of categories, which a few amounts must not outweigh.
        weight = weight > 0 || related == 0 ? 1 : 0;
      } else if (explained[i]
          < Association.WEAK) { // The gap between its values must not part the rows.
        weight = Math.min(weight, spacing / 4);
      }
      weights.put(discrete.get(i).first(), weight);
    }
    return weights;
  }

  /** Returns the usual distance to a row's neighbours in the amounts, or infinity without any. */
  private static double spacing(List<Column> columns, Function<Column, Curve> curves, int rows) {
    int sampled = columns.getFirst().values()[0].length;
    int n = Math.min(ROWS_FOR_SPACING, sampled);
    double[][] squares = new double[n][n];
    for (Column column : columns) {
      if (column.kind() == Column.Kind.LIST) {
        return Double.POSITIVE_INFINITY;
      }
      if (!column.isDiscrete()) {
        Curve curve = curves.apply(column);
        double[] values =
            IntStream.range(0, n)
                .mapToDouble(r -> curve.apply(column.values()[0][r * sampled / n]))
                .toArray();
        for (int a = 0; a < n; a++) {
          for (int b = 0; b < n; b++) {
            double offset = values[a] - values[b];
            squares[a][b] += Double.isNaN(offset) ? 2 : offset * offset;
          }
        }
      }
    }
    int rank = Math.min(n - 1, Math.ceilDiv(NEIGHBOUR * n, Math.min(rows, ROWS_OF_A_FIT)));
    double square =
        OrderStatistics.median(
            Arrays.stream(squares)
                .mapToDouble(row -> OrderStatistics.kthSmallest(row, rank))
                .toArray());
    return square > 0 ? Math.sqrt(square) : Double.POSITIVE_INFINITY;
  }
}
