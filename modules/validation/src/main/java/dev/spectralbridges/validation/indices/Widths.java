package dev.spectralbridges.validation.indices;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.neighbours.DistanceSums;
import dev.spectralbridges.kernels.rows.Points;
import java.util.Arrays;

/**
 * Silhouette widths. All rows stream past a strip of them, group by group, so the strip needs only
 * the sums of the group that is passing: memory grows with neither n² nor n·k.
 */
public final class Widths {
  /** Floats in a strip, which stays in the second-level cache. */
  private static final int STRIP_VALUES = 1 << 16;

  private final Session session;
  private final Groups groups;
  private final Points sorted;
  private final int stripRows;
  private final double[] widths;

  private Widths(Session session, Groups groups) {
    this.session = session;
    this.groups = groups;
    sorted = session.features().points().select(groups.order());
    stripRows = 64 * Math.clamp(STRIP_VALUES / 64 / sorted.columns(), 1, 8);
    widths = new double[session.matrix().rows()];
    Arrays.fill(widths, Double.NaN);
  }

  /** Returns each row's width, or NaN for noise. */
  public static double[] of(Session session, Groups groups) {
    Widths work = new Widths(session, groups);
    int strips = Math.ceilDiv(work.sorted.count(), work.stripRows);
    session
        .workers()
        .forEach(
            strips,
            work.sorted::newBlock,
            (block, strip) -> {
              work.measure(strip * work.stripRows, block);
              session.monitor().advance(Stage.SCORING, 0.98 / strips);
            });
    return work.widths;
  }

  private void measure(int first, float[] block) {
    int count = Math.min(stripRows, sorted.count() - first);
    float[] rows = new float[count * sorted.columns()];
    int[] own = new int[count];
    for (int p = 0; p < count; p++) {
      sorted.load(first + p, rows, p);
      own[p] = groups.of(groups.order()[first + p]);
    }
    DistanceSums strip = new DistanceSums(rows, count, sorted.columns());
    double[] sums = new double[count];
    double[] within = new double[count];
    double[] nearest = new double[count];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int b = 0, group = 0; b < sorted.blocks(); b++) {
      session.workers().checkpoint();
      int offset = b * sorted.blockRows();
      int length = sorted.loadBlock(b, block);
      for (int from = 0; from < length; ) {
        int to = Math.min(length, groups.end(group) - offset);
        strip.add(block, from, to, sums);
        from = to;
        if (offset + to == groups.end(group)) {
          settle(group++, own, sums, within, nearest);
        }
      }
    }
    for (int p = 0; p < count; p++) {
      double larger = Math.max(within[p], nearest[p]);
      boolean undefined = groups.size(own[p]) == 1 || larger == 0;
      widths[groups.order()[first + p]] = undefined ? 0 : (nearest[p] - within[p]) / larger;
    }
  }

  /** Turns the sums over a group that has passed into mean distances, and clears them. */
  private void settle(int group, int[] own, double[] sums, double[] within, double[] nearest) {
    int size = groups.size(group);
    for (int p = 0; p < own.length; p++) {
      if (own[p] == group) {
        within[p] = sums[p] / Math.max(1, size - 1);
      } else {
        nearest[p] = Math.min(nearest[p], sums[p] / size);
      }
      sums[p] = 0;
    }
  }
}
