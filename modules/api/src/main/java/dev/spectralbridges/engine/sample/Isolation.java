package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.graph.MergeTree;
import java.util.Arrays;

/**
 * Which parts of a spanning tree empty space separates beyond doubt.
 *
 * <p>A part is measured against its own edges, so a tight group and a wide one are found alike. In
 * many columns all distances are similar, so what counts is not the length of the gap but how far
 * it exceeds the part's long edges, in units of the spread of its edges.
 */
public final class Isolation {
  /** Fewer rows than this are strays, and no group. */
  public static final int LEAST_ROWS = 3;

  private static final double SPREADS = 2;

  /** A few rows clump by chance, the more easily the fewer they are. */
  private static final double SPREADS_OF_FEW = 16;

  private static final int NONE = -1;

  private final MergeTree tree;
  private final int n;
  private final double[] copies;

  /** The highest split at or under each node, as a merge. */
  private final int[] topSplit;

  /** The three longest edges under each node, longest first. */
  private final double[] longest;

  private final double[] logLengths;
  private final boolean[] isolated;

  /** Whether a node is isolated, or else falls into parts that are. */
  private final boolean[] covered;

  private final double median;
  private final double leastSpread;

  Isolation(MergeTree tree, double[] copiesOfRow) {
    this.tree = tree;
    n = tree.rows();
    copies = tree.totals(copiesOfRow);
    topSplit = new int[2 * n - 1];
    Arrays.fill(topSplit, NONE);
    longest = new double[3 * topSplit.length];
    logLengths = new double[topSplit.length];
    isolated = new boolean[topSplit.length];
    covered = new boolean[topSplit.length];
    median = edge(0.5);
    leastSpread = Math.max(0.05, 1 - median / Math.max(edge(0.9), Double.MIN_NORMAL));
    for (int merge = 0; merge < n - 1; merge++) {
      add(merge);
    }
  }

  /** Returns the length that this share of all edges lies below. */
  double edge(double share) {
    return tree.height((int) (share * (n - 2)));
  }

  private void add(int merge) {
    int node = n + merge;
    int left = tree.left(merge);
    int right = tree.right(merge);
    double height = tree.height(merge);
    longest[3 * node] = height;
    for (int i = 1, a = 3 * left, b = 3 * right; i < 3; i++) {
      longest[3 * node + i] = longest[a] >= longest[b] ? longest[a++] : longest[b++];
    }
    logLengths[node] =
        logLengths[left] + logLengths[right] + StrictMath.log(Math.max(height, 1e-30));
    double fewer = Math.min(copies[left], copies[right]);
    if (fewer < LEAST_ROWS) {
      topSplit[node] = Math.max(topSplit[left], topSplit[right]);
      return;
    }
    topSplit[node] = merge;
    double spreads = SPREADS + SPREADS_OF_FEW / (fewer - 1);
    for (int part : new int[] {left, right}) {
      isolated[part] = standsApart(part, left + right - part, height, spreads);
      covered[part] = isolated[part] || divides(part);
    }
  }

  /** The two longest edges of a part may lead to strays, and say nothing about it. */
  private boolean standsApart(int part, int other, double gap, double spreads) {
    int edges = tree.size(part) - 1;
    if (edges < 3) {
      // It has no scale of its own. Where every row is repeated, it must not pass for a group.
      double usual = tree.size(other) > 3 ? Math.max(median, typicalEdge(other)) : median;
      return exceeds(gap, Math.max(longest[3 * part], usual), usual, spreads);
    }
    double inner =
        Math.max(longest[3 * part + 2], topSplit[part] == NONE ? 0 : tree.height(topSplit[part]));
    return gap > inner && exceeds(gap, inner, typicalEdge(part), spreads);
  }

  private double typicalEdge(int node) {
    return StrictMath.exp(logLengths[node] / (tree.size(node) - 1));
  }

  /** Tells whether a gap is this many spreads longer than a long edge. */
  private boolean exceeds(double gap, double longEdge, double typicalEdge, double spreads) {
    return gap - longEdge > spreads * Math.max(longEdge - typicalEdge, leastSpread * longEdge);
  }

  /** Tells whether a node falls into two or more isolated parts. */
  boolean divides(int node) {
    int split = topSplit[node];
    return split != NONE && covered[tree.left(split)] && covered[tree.right(split)];
  }

  /** Returns the merge at which a node first divides. */
  int topSplit(int node) {
    return topSplit[node];
  }

  boolean isIsolated(int node) {
    return isolated[node];
  }

  /** Returns the copies under each node, not to be changed. */
  double[] copies() {
    return copies;
  }
}
