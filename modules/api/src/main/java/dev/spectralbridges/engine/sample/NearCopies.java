package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Optional;

/**
 * Rows that lie far closer to each other than to their other neighbours, such as one place that was
 * logged ten times. They are the small subtrees below some height of the spanning tree.
 */
public final class NearCopies {
  /**
   * The logarithm of the gap round a group over its own longest edge must be this many deviations
   * of the logarithms of the edges inside groups. Among random points, in any number of dimensions,
   * it is about ln(1 / f) when a share f of the rows are merged, so twice that is added.
   */
  private static final double CONTRAST = 3;

  private static final double LEAST_MERGED = 0.1;

  /** The groups outnumber the rows of one by this factor. Fewer and larger ones are clusters. */
  private static final double GROUPS_PER_ROW = 3;

  private NearCopies() {}

  /** Returns the sample with one row for each group of near copies, if it has any. */
  public static Optional<StandIn> merged(NeighbourGraph graph, Workers workers) {
    MergeTree tree = graph.tree();
    int count = tree.rows() - merges(tree);
    if (count == tree.rows()) {
      return Optional.empty();
    }
    Sample sample = graph.sample();
    int[] groups = tree.groups(count);
    Tessellation cells =
        new Tessellation(
            new Centres(new float[count * sample.columns()], sample.columns()), groups);
    double[] masses = cells.masses(sample.points);
    double[] copies = cells.masses(sample.points.weighted(sample.copies));
    float[] means = Tessellation.means(cells.sums(sample.points, workers), count);
    DistinctRows distinct = DistinctRows.of(Points.of(means, sample.columns()), workers);
    return Optional.of(
        StandIn.byPlaces(
            Sample.of(distinct, group -> masses[group], group -> copies[group]),
            Grouping.compose(groups, distinct.placeOfPoint())));
  }

  /** Returns how many of the lowest merges join near copies. */
  private static int merges(MergeTree tree) {
    int n = tree.rows();
    double[] logs = new double[n - 1];
    // Rounding can put rows that differ at a distance of 0.
    Arrays.setAll(logs, merge -> StrictMath.log(tree.height(merge) + 1e-9 * tree.height(n - 2)));
    double[] gaps = new double[2 * n - 1];
    for (int merge = 0; merge < n - 1; merge++) {
      for (int part : new int[] {tree.left(merge), tree.right(merge)}) {
        gaps[part] = part < n ? 0 : (tree.size(part) - 1) * (logs[merge] - logs[part - n]);
      }
    }
    int best = 0;
    double most = 0;
    double gap = 0;
    double sum = 0;
    double squares = 0;
    double pairs = 0;
    for (int merged = 1, groups = 0; merged < n - 1; merged++) {
      int left = tree.left(merged - 1);
      int right = tree.right(merged - 1);
      gap += gaps[n + merged - 1] - gaps[left] - gaps[right];
      groups += (left < n ? 1 : 0) + (right < n ? 1 : 0) - 1;
      pairs += (double) tree.size(left) * tree.size(right);
      sum += logs[merged - 1];
      squares += logs[merged - 1] * logs[merged - 1];
      double variance = squares / merged - sum / merged * sum / merged;
      double contrast = gap / merged / Math.sqrt(Math.clamp(variance, 1e-2, 1));
      if (merged >= LEAST_MERGED * n
          && groups >= GROUPS_PER_ROW * 2 * pairs / merged
          && contrast > CONTRAST + 2 * StrictMath.log((double) n / merged)
          && gap > most) {
        most = gap;
        best = merged;
      }
    }
    return best;
  }
}
