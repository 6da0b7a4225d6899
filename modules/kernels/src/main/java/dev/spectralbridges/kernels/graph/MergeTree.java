package dev.spectralbridges.kernels.graph;

import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Merges by rising height. Nodes below n are rows, and merge i makes node n + i. */
public final class MergeTree {
  private final int rows;
  private final int[] left;
  private final int[] right;
  private final int[] sizes;
  private final double[] heights;

  /** The rows at the two ends of each merge's edge. */
  private final int[] ends;

  private MergeTree(int rows) {
    this.rows = rows;
    left = new int[rows - 1];
    right = new int[rows - 1];
    sizes = new int[rows - 1];
    heights = new double[rows - 1];
    ends = new int[2 * rows - 2];
  }

  /**
   * Takes the edges of a spanning tree, each named by a row of either side. Equal heights keep
   * their order.
   */
  public static MergeTree of(int[] one, int[] other, double[] heights) {
    int rows = heights.length + 1;
    MergeTree tree = new MergeTree(rows);
    DisjointSets nodes = new DisjointSets(2 * rows - 1);
    int merge = 0;
    for (int edge : OrderStatistics.order(heights)) {
      int a = nodes.root(one[edge]);
      int b = nodes.root(other[edge]);
      nodes.attach(a, rows + merge);
      nodes.attach(b, rows + merge);
      tree.ends[2 * merge] = one[edge];
      tree.ends[2 * merge + 1] = other[edge];
      tree.set(merge++, Math.min(a, b), Math.max(a, b), heights[edge]);
    }
    return tree;
  }

  private void set(int merge, int leftNode, int rightNode, double height) {
    left[merge] = leftNode;
    right[merge] = rightNode;
    sizes[merge] = size(leftNode) + size(rightNode);
    heights[merge] = height;
  }

  public int rows() {
    return rows;
  }

  public int left(int merge) {
    return left[merge];
  }

  public int right(int merge) {
    return right[merge];
  }

  public double height(int merge) {
    return heights[merge];
  }

  /** Returns the row at end 0 or 1 of a merge's edge. */
  public int end(int merge, int side) {
    return ends[2 * merge + side];
  }

  /** Returns the number of rows under a node. */
  public int size(int node) {
    return node < rows ? 1 : sizes[node - rows];
  }

  /**
   * Lays the rows in a line in which those of each node lie together, and returns where each node
   * starts. A merge has its left node first, or else its smaller one.
   */
  public int[] positions(boolean smallerFirst) {
    int[] start = new int[2 * rows - 1];
    for (int merge = rows - 2; merge >= 0; merge--) {
      boolean turn = smallerFirst && size(right[merge]) < size(left[merge]);
      int first = turn ? right[merge] : left[merge];
      start[first] = start[rows + merge];
      start[turn ? left[merge] : right[merge]] = start[first] + size(first);
    }
    return start;
  }

  /** Returns the row at each of these {@link #positions}. */
  public int[] order(int[] positions) {
    int[] order = new int[rows];
    for (int row = 0; row < rows; row++) {
      order[positions[row]] = row;
    }
    return order;
  }

  /** Returns each row's group when k are left. Groups are numbered as their first rows come. */
  public int[] groups(int k) {
    int[] top = IntStream.range(0, 2 * rows - k).toArray();
    for (int merge = rows - k - 1; merge >= 0; merge--) {
      top[left[merge]] = top[rows + merge];
      top[right[merge]] = top[rows + merge];
    }
    int[] groups = Arrays.copyOf(top, rows);
    Grouping.renumber(groups);
    return groups;
  }

  /** Returns the sum of the rows' values under each node. */
  public double[] totals(double[] ofRow) {
    double[] totals = Arrays.copyOf(ofRow, 2 * rows - 1);
    for (int merge = 0; merge < rows - 1; merge++) {
      totals[rows + merge] = totals[left[merge]] + totals[right[merge]];
    }
    return totals;
  }

  /** Returns the merges that have at least so much on both sides, highest first. */
  public int[] splits(double[] totals, double least) {
    return IntStream.rangeClosed(2, rows)
        .map(i -> rows - i)
        .filter(merge -> totals[left[merge]] >= least && totals[right[merge]] >= least)
        .toArray();
  }

  /** Returns each row's piece, from 0, when the edges of these merges are taken out of the tree. */
  public int[] cut(int[] merges) {
    boolean[] skipped = new boolean[rows];
    for (int merge : merges) {
      skipped[merge] = true;
    }
    DisjointSets pieces = new DisjointSets(rows);
    for (int merge = 0; merge < rows - 1; merge++) {
      if (!skipped[merge]) {
        int a = pieces.root(ends[2 * merge]);
        int b = pieces.root(ends[2 * merge + 1]);
        pieces.attach(Math.max(a, b), Math.min(a, b));
      }
    }
    int[] labels = IntStream.range(0, rows).map(pieces::root).toArray();
    Grouping.renumber(labels);
    return labels;
  }

  /** Gives each row labelled −1 the label that reaches it over the shortest edges. */
  public void spread(int[] labels) {
    DisjointSets pieces = new DisjointSets(rows);
    for (int merge = 0; merge < rows - 1; merge++) {
      int a = pieces.root(ends[2 * merge]);
      int b = pieces.root(ends[2 * merge + 1]);
      if (labels[a] < 0) {
        pieces.attach(a, b);
      } else if (labels[b] < 0) {
        pieces.attach(b, a);
      }
    }
    for (int row = 0; row < rows; row++) {
      labels[row] = labels[pieces.root(row)];
    }
  }
}
