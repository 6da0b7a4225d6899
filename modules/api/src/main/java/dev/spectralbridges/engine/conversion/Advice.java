package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Tells when a table that was clustered as it is would be better for a conversion. */
public final class Advice {
  public static final String PREPARE = "--prepare, or prepare(true) in Java";

  /** Wider rows are embeddings or pictures. */
  private static final int MOST_COLUMNS = 2000;

  /**
   * The clusters follow a column if they explain this much of a feature's variance, over all its
   * features.
   */
  private static final double DECIDES = 0.5;

  /**
   * A standardised column is squashed if nine in ten of its values lie within so many deviations.
   */
  private static final double SQUASHED = 0.5;

  private Advice() {}

  /** Returns what can be said of the columns' names. */
  public static List<String> ofNames(List<String> names) {
    return names.isEmpty() || names.size() > MOST_COLUMNS
        ? List.of()
        : Places.notice(names).stream().toList();
  }

  /** Returns one notice or none, unless another has named the preparation already. */
  public static List<String> ofClusters(
      Matrix points, Supplier<int[]> labels, boolean standardized, List<String> told) {
    List<String> names = points.columnNames();
    if (points.isSparse()
        || names.isEmpty()
        || names.size() > MOST_COLUMNS
        || names.getLast().endsWith("]")
        || told.stream().anyMatch(notice -> notice.contains("--prepare"))) {
      return List.of();
    }
    int[] rows = Column.sample(points);
    List<Column> columns = Column.of(points, rows);
    List<Column> amounts = columns.stream().filter(column -> !column.isDiscrete()).toList();
    if (!amounts.isEmpty() && amounts.size() < columns.size()) {
      int[] all = labels.get();
      int[] clusters = Arrays.stream(rows).map(row -> all[row]).toArray();
      Association association = new Association(amounts);
      for (Column column : columns) {
        if (column.isDiscrete()
            && decides(column, clusters)
            && association.of(column) < Association.WEAK) {
          return List.of(
              "the clusters follow the values of \"%s\", which have little to do with the amounts; to weigh each column by what it says, use %s"
                  .formatted(column.name(), PREPARE));
        }
      }
    }
    return amounts.stream()
        .filter(column -> standardized && isSquashed(column.sorted(0)))
        .map(
            column ->
                "a few large values set the scale of \"%s\", so that its others hardly count; to scale it by those, use %s"
                    .formatted(column.name(), PREPARE))
        .limit(1)
        .toList();
  }

  private static boolean decides(Column column, int[] clusters) {
    return Arrays.stream(column.values())
            .mapToDouble(values -> Association.withAmounts(clusters, values, 1))
            .sum()
        > DECIDES;
  }

  private static boolean isSquashed(double[] sorted) {
    double width = sorted[sorted.length - 1 - sorted.length / 20] - sorted[sorted.length / 20];
    return width > 0 && width < 2 * SQUASHED * Math.sqrt(Amounts.variance(sorted));
  }
}
