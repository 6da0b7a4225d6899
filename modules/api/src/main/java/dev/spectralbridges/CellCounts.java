package dev.spectralbridges;

import dev.spectralbridges.kernels.Points;
import java.util.Arrays;

/** Decides how many cells each tessellation gets. */
final class CellCounts {
  /** A cell needs a few rows before it has a shape to build bridges from. */
  private static final int ROWS_PER_CELL = 3;

  private CellCounts() {}

  /** Returns the counts for k clusters, largest first. */
  static int[] plan(Job job, int k, int asked, int tessellations) {
    Points points = job.features().points().withPositiveWeight();
    double base =
        asked > 0
            ? asked
            : Math.min(Math.sqrt((double) points.count() * k), Math.max(750, 4.0 * k));
    double finest = tessellations == 1 ? base : 2 * base;
    int enough = (int) Math.min(points.count(), ROWS_PER_CELL * Math.max(finest, 2.0 * k + 1) + 3);
    int distinct = points.countDistinct(enough, job.workers());
    if (distinct < k) {
      throw new IllegalArgumentException(
          "%d clusters were asked for, but the data have only %d distinct point%s"
              .formatted(k, distinct, distinct == 1 ? "" : "s"));
    }
    int fewest = (int) Math.min(2L * k + 1, Math.max(k, (distinct + 1) / 2));
    int most = Math.max(fewest, distinct / ROWS_PER_CELL);
    if (asked > distinct) {
      job.monitor()
          .notice(
              "%d cells were asked for, but the data have only %d distinct points; using at most %d."
                  .formatted(asked, distinct, most));
    } else if (asked > 0 && tessellations == 1) {
      return new int[] {asked};
    }
    double coarsest = tessellations == 1 ? base : 0.6 * base;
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
