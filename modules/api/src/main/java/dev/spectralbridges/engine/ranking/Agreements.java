package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.data.internal.PairCounts;
import dev.spectralbridges.kernels.rows.Grouping;
import java.util.List;
import java.util.stream.IntStream;

/** The adjusted Rand index between partitions, on an even choice of their rows. */
final class Agreements {
  private final int rows;
  private final int[][] labels;
  private final Grouping[] groupings;

  /** The pairs of rows that share a cluster in each partition. */
  private final double[] pairs;

  private final int[] counts;

  /** Takes partitions whose labels start at 0, and looks at no more than so many rows. */
  Agreements(List<int[]> partitions, int most) {
    int n = partitions.getFirst().length;
    rows = Math.min(n, most);
    int[] chosen = IntStream.range(0, rows).map(at -> (int) ((long) at * n / rows)).toArray();
    labels = new int[partitions.size()][];
    groupings = new Grouping[labels.length];
    pairs = new double[labels.length];
    counts = new int[labels.length];
    for (int at = 0; at < labels.length; at++) {
      labels[at] = Grouping.compose(chosen, partitions.get(at));
      counts[at] = Grouping.renumber(labels[at]);
      groupings[at] = new Grouping(labels[at], counts[at]);
      for (int c = 0; c < counts[at]; c++) {
        pairs[at] += groupings[at].size(c) * (groupings[at].size(c) - 1.0) / 2;
      }
    }
  }

  /** Returns a bound on the index that costs nothing. */
  double atMost(int one, int other) {
    return index(Math.min(pairs[one], pairs[other]), one, other);
  }

  double between(int one, int other) {
    Grouping groups = groupings[one];
    int[] others = labels[other];
    // Each entry counts up from the position at which the current group starts.
    int[] seen = new int[counts[other]];
    long both = 0;
    for (int c = 0; c < counts[one]; c++) {
      for (int start = groups.start(c), at = start, end = groups.start(c + 1); at < end; at++) {
        int label = others[groups.item(at)];
        int place = Math.max(seen[label], start);
        both += place - start;
        seen[label] = place + 1;
      }
    }
    return index((double) both, one, other);
  }

  private double index(double both, int one, int other) {
    return PairCounts.adjustedRand(both, pairs[one], pairs[other], rows * (rows - 1.0) / 2);
  }
}
