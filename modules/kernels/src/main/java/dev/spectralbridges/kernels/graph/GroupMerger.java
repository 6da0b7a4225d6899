package dev.spectralbridges.kernels.graph;

import dev.spectralbridges.kernels.rows.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Merges groups of a graph's nodes, each time the two whose edges most exceed chance: Bonald,
 * Charpentier, Galland and Hollocou, <a href="https://arxiv.org/abs/1806.01664">Hierarchical Graph
 * Clustering using Node Pair Sampling</a>. Groups that no edge joins go last, smallest first.
 */
public final class GroupMerger {
  /** The height is the product of the volumes over the weight between them. */
  private record Bond(double height, int one, int other) {}

  /** Each kind of merge starts this many times as high as the last ended. */
  private static final double STEP = 4;

  private final List<Map<Integer, Double>> flows = new ArrayList<>();
  private final double[] volumes;
  private final PriorityQueue<Bond> bonds =
      new PriorityQueue<>(
          Comparator.comparingDouble(Bond::height)
              .thenComparingInt(Bond::one)
              .thenComparingInt(Bond::other));
  private final int[] one;
  private final int[] other;
  private final double[] heights;
  private final boolean[] gone;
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
    gone = new boolean[volumes.length];
    for (int group = 0; group < volumes.length; group++) {
      flows.add(new HashMap<>());
      for (int edge = between.start(group); edge < between.start(group + 1); edge++) {
        flows.getLast().put(between.target(edge), (double) between.weight(edge));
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

  private void mergeBonded() {
    scale = Double.NaN;
    IntStream.range(0, gone.length).filter(group -> !gone[group]).forEach(this::offerBonds);
    for (Bond bond = bonds.poll(); bond != null; bond = bonds.poll()) {
      if (isCurrent(bond)) {
        workers.checkpoint();
        merge(bond.one(), bond.other(), bond.height());
        offerBonds(bond.one());
      }
    }
  }

  private double height(int a, int b) {
    return volumes[a] * volumes[b] / flows.get(a).getOrDefault(b, 0.0);
  }

  private void offerBonds(int group) {
    flows
        .get(group)
        .keySet()
        .forEach(next -> bonds.add(new Bond(height(group, next), group, next)));
  }

  private boolean isCurrent(Bond bond) {
    return !gone[bond.one()]
        && !gone[bond.other()]
        && height(bond.one(), bond.other()) == bond.height();
  }

  private void merge(int into, int from, double height) {
    one[merges] = into;
    other[merges] = from;
    double last = merges == 0 ? 1 : heights[merges - 1];
    scale = Double.isNaN(scale) ? STEP * last / Math.max(height, 1e-30) : scale;
    heights[merges] = Math.max(scale * height, last);
    merges++;
    gone[from] = true;
    volumes[into] += volumes[from];
    flows
        .get(from)
        .forEach(
            (next, weight) -> {
              flows.get(next).remove(from);
              if (next != into) {
                flows.get(into).merge(next, weight, Double::sum);
                flows.get(next).merge(into, weight, Double::sum);
              }
            });
  }

  private void mergeTheRest() {
    scale = Double.NaN;
    PriorityQueue<Integer> left =
        new PriorityQueue<>(
            Comparator.<Integer>comparingDouble(group -> volumes[group])
                .thenComparingInt(group -> group));
    IntStream.range(0, gone.length).filter(group -> !gone[group]).forEach(left::add);
    while (left.size() > 1) {
      int from = left.remove();
      int into = left.remove();
      merge(into, from, 1);
      left.add(into);
    }
  }
}
