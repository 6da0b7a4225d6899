package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Monitor;
import java.util.Arrays;

/** Decides how many cells each tessellation gets. */
final class CellCounts {
  /** A cell needs a few rows before it has a shape to build bridges from. */
  private static final int ROWS_PER_CELL = 3;

  /** Up to here the eigenproblem, whose cost grows as m³, is a small part of a fit. */
  private static final int CHEAP_CELLS = 512;

  private CellCounts() {}

  /**
   * Returns the counts, largest first.
   *
   * @param typical the number of clusters that sets the scale
   * @param k the number of clusters that every tessellation must be able to hold
   * @param asked the user's number of cells, or 0
   */
  static int[] plan(
      Rows source, int typical, int k, int asked, int tessellations, Monitor monitor) {
    long rows = source.count();
    double base =
        asked > 0
            ? asked
            : Math.min(Math.sqrt((double) rows * typical), Math.max(750, 4.0 * typical));
    double finest =
        tessellations == 1 ? base : Math.clamp((double) CHEAP_CELLS, 2 * base, 3 * base);
    int enough = (int) Math.min((double) rows, ROWS_PER_CELL * Math.max(finest, 2.0 * k + 1) + 3);
    int distinct = source.countDistinct(enough);
    Checks.enoughDistinct(k, distinct);
    int fewest = (int) Math.min(2L * k + 1, Math.max(k, (distinct + 1) / 2));
    int most = Math.max(fewest, distinct / ROWS_PER_CELL);
    if (asked > distinct) {
      monitor.notice(
          "%d cells were asked for, but the data have only %d distinct points; using at most %d."
              .formatted(asked, distinct, most));
    } else if (asked > 0 && tessellations == 1) {
      return new int[] {asked};
    }
    // A cell shows its shape in every direction only with a few rows for each column.
    double wellFilled = (double) rows / (ROWS_PER_CELL * source.columns());
    double coarsest =
        tessellations == 1
            ? base
            : Math.max(fewest, Math.clamp(wellFilled, 0.15 * base, 0.35 * base));
    int[] counts = new int[tessellations];
    Arrays.setAll(
        counts,
        t -> {
          double along = t / Math.max(1.0, tessellations - 1);
          return Math.clamp(Math.round(finest * Math.pow(coarsest / finest, along)), fewest, most);
        });
    return counts;
  }
}
