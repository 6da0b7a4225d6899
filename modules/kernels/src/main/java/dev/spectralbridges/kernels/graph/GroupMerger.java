package dev.spectralbridges.kernels.graph;

import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Merges groups of a graph's nodes, each time the two whose edges most exceed chance: Bonald,
 * Charpentier, Galland and Hollocou, <a href="https://arxiv.org/abs/1806.01664">Hierarchical Graph
 * Clustering using Node Pair Sampling</a>. Groups that no edge joins go last, smallest first.
 */
public final class GroupMerger {
  /** The product of two volumes over the weight between them, as it was after so many merges. */
  private record Bond(double height, int one, int other, int merges) implements Comparable<Bond> {
    @Override
    public int compareTo(Bond bond) {
      int order = Double.compare(height, bond.height);
      return order != 0 ? order : Integer.compare(one, bond.one);
    }
  }

  /** Each kind of merge starts this many times as high as the last ended. */
  private static final double STEP = 4;

  /**
   * The far ends of each group's edges, some of which have since been merged, and their weights.
   */
  private final int[][] ends;

  private final double[][] flows;

  private final DisjointSets merged;

  /** The number of merges after each group's last. */
  private final int[] changed;

  private final double[] sums;
  private final double[] volumes;
  private final int[] one;
  private final int[] other;
  private final double[] heights;
  private int merges;

  private final Workers workers;

  /**
   * The factor on the heights of the present kind of merge, so that they go on above the last kind.
   */
  private double scale;

  private GroupMerger(
      SparseGraph graph, double[] ofNodes, int[] labels, int groups, Workers workers) {
    this.workers = workers;
    SparseGraph between = graph.contract(labels, groups);
    volumes = new double[groups];
    for (int node = 0; node < labels.length; node++) {
      volumes[labels[node]] += ofNodes[node];
    }
    one = new int[volumes.length - 1];
    other = new int[one.length];
    heights = new double[one.length];
    merged = new DisjointSets(groups);
    changed = new int[groups];
    sums = new double[groups];
    ends = new int[groups][];
    flows = new double[groups][];
    for (int group = 0; group < groups; group++) {
      int start = between.start(group);
      ends[group] = new int[between.start(group + 1) - start];
      flows[group] = new double[ends[group].length];
      for (int edge = 0; edge < ends[group].length; edge++) {
        ends[group][edge] = between.target(start + edge);
        flows[group][edge] = between.weight(start + edge);
      }
    }
  }

  /** Returns the tree whose rows are the groups, given the volume of each node. */
  public static MergeTree tree(
      SparseGraph graph, double[] volumes, int[] labels, int groups, Workers workers) {
    GroupMerger merger = new GroupMerger(graph, volumes, labels, groups, workers);
    merger.mergeBonded();
    merger.mergeTheRest();
    return merger.toTree();
  }

  private MergeTree toTree() {
    return MergeTree.of(one, other, heights);
  }

  /** A merge makes no bond lower, so a group's stale bond is only renewed when its turn comes. */
  private void mergeBonded() {
    scale = Double.NaN;
    PriorityQueue<Bond> bonds = new PriorityQueue<>();
    for (int group = 0; group < volumes.length; group++) {
      offerLowest(group, bonds);
    }
    for (Bond bond = bonds.poll(); bond != null; bond = bonds.poll()) {
      if (isLeft(bond.one)) {
        workers.checkpoint();
        if (changed[bond.other] <= bond.merges) {
          merge(bond.one, bond.other, bond.height);
        }
        offerLowest(bond.one, bonds);
      }
    }
  }

  /** Sums a group's edges by the groups in which they now end, and offers its lowest bond. */
  private void offerLowest(int group, PriorityQueue<Bond> bonds) {
    int[] own = ends[group];
    double[] weights = flows[group];
    int count = 0;
    for (int edge = 0; edge < own.length; edge++) {
      int end = merged.root(own[edge]);
      if (end != group && weights[edge] > 0) {
        own[count] = end;
        count += sums[end] == 0 ? 1 : 0;
        sums[end] += weights[edge];
      }
    }
    ends[group] = Arrays.copyOf(own, count);
    int best = -1;
    double lowest = Double.POSITIVE_INFINITY;
    for (int edge = 0; edge < count; edge++) {
      int end = own[edge];
      weights[edge] = sums[end];
      sums[end] = 0;
      double height = volumes[group] * volumes[end] / weights[edge];
      if (height < lowest || (height == lowest && end < best)) {
        lowest = height;
        best = end;
      }
    }
    if (best >= 0) {
      bonds.add(new Bond(lowest, group, best, merges));
    }
  }

  private boolean isLeft(int group) {
    return merged.root(group) == group;
  }

  private void merge(int kept, int from, double height) {
    one[merges] = kept;
    other[merges] = from;
    double last = merges == 0 ? 1 : heights[merges - 1];
    scale = Double.isNaN(scale) ? STEP * last / Math.max(height, 1e-30) : scale;
    heights[merges] = Math.max(scale * height, last);
    merges++;
    merged.attach(from, kept);
    changed[from] = merges;
    changed[kept] = merges;
    volumes[kept] += volumes[from];
    int own = ends[kept].length;
    int added = ends[from].length;
    ends[kept] = Arrays.copyOf(ends[kept], own + added);
    flows[kept] = Arrays.copyOf(flows[kept], own + added);
    System.arraycopy(ends[from], 0, ends[kept], own, added);
    System.arraycopy(flows[from], 0, flows[kept], own, added);
    ends[from] = new int[0];
    flows[from] = new double[0];
  }

  private void mergeTheRest() {
    scale = Double.NaN;
    PriorityQueue<Integer> left =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(group -> volumes[group])
                .thenComparingInt(group -> group));
    IntStream.range(0, volumes.length).filter(this::isLeft).forEach(left::add);
    while (left.size() > 1) {
      int from = left.remove();
      int kept = left.remove();
      merge(kept, from, 1);
      left.add(kept);
    }
  }
}
