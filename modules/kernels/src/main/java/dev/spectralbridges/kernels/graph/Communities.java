package dev.spectralbridges.kernels.graph;

import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Groups of nodes with more edges inside than chance would give, by the method of Blondel,
 * Guillaume, Lambiotte and Lefebvre, <a href="https://arxiv.org/abs/0803.0476">Fast unfolding of
 * communities in large networks</a>. A higher resolution gives smaller groups.
 */
public final class Communities {
  private static final int MOST_VISITS = 12;

  private Communities() {}

  /** Returns Newman's modularity: the share of the weight inside groups, less that by chance. */
  public static double modularity(SparseGraph graph, int[] labels, int groups) {
    double[] volumes = graph.volumes(labels, groups);
    double total = Arrays.stream(volumes).sum();
    double chance = Arrays.stream(volumes).map(volume -> volume * volume).sum() / (total * total);
    return 1 - Arrays.stream(graph.leaving(labels, groups)).sum() / total - chance;
  }

  /** Returns each node's community, numbered from 0 without gaps. */
  public static int[] find(
      SparseGraph graph, double resolution, SplittableRandom random, Workers workers) {
    double[] degrees = new double[graph.nodes()];
    Arrays.setAll(degrees, graph::degree);
    return find(graph, degrees, resolution, random, workers);
  }

  /** Returns the communities of nodes that stand for groups, and have these volumes. */
  public static int[] find(
      SparseGraph graph,
      double[] ofNodes,
      double resolution,
      SplittableRandom random,
      Workers workers) {
    int[] labels = IntStream.range(0, graph.nodes()).toArray();
    double[] volumes = ofNodes;
    for (SparseGraph level = graph; ; ) {
      int[] groups = IntStream.range(0, level.nodes()).toArray();
      move(level, volumes, groups, resolution, false, random, workers);
      int count = Grouping.renumber(groups);
      if (count == level.nodes()) {
        return labels;
      }
      Arrays.setAll(labels, node -> groups[labels[node]]);
      volumes = new double[count];
      for (int node = 0; node < labels.length; node++) {
        volumes[labels[node]] += ofNodes[node];
      }
      level = level.contract(groups, count);
    }
  }

  /** Moves single nodes to the groups that suit them best, and leaves no group empty. */
  public static void polish(
      SparseGraph graph,
      int[] labels,
      double resolution,
      SplittableRandom random,
      Workers workers) {
    double[] degrees = new double[graph.nodes()];
    Arrays.setAll(degrees, graph::degree);
    move(graph, degrees, labels, resolution, true, random, workers);
  }

  /** Visits all nodes in random order, and again those whose neighbours have moved. */
  private static void move(
      SparseGraph graph,
      double[] volumes,
      int[] groups,
      double resolution,
      boolean keepsGroups,
      SplittableRandom random,
      Workers workers) {
    int n = graph.nodes();
    double price = resolution / Arrays.stream(volumes).sum();
    double[] totals = new double[n];
    int[] sizes = new int[n];
    int[] queue = new int[n];
    for (int node = 0; node < n; node++) {
      totals[groups[node]] += volumes[node];
      sizes[groups[node]]++;
      int place = random.nextInt(node + 1);
      queue[node] = queue[place];
      queue[place] = node;
    }
    boolean[] settled = new boolean[n];
    EdgeTally tally = new EdgeTally(n);
    for (long head = 0, tail = n; head < tail && head < (long) MOST_VISITS * n; head++) {
      if (head % 4096 == 0) {
        workers.checkpoint();
      }
      int node = queue[(int) (head % n)];
      int own = groups[node];
      settled[node] = true;
      totals[own] -= volumes[node];
      int best =
          keepsGroups && sizes[own] == 1
              ? own
              : bestGroup(graph, node, groups, totals, price * volumes[node], tally);
      totals[best] += volumes[node];
      sizes[own]--;
      sizes[best]++;
      groups[node] = best;
      for (int edge = graph.start(node); best != own && edge < graph.start(node + 1); edge++) {
        int other = graph.target(edge);
        if (settled[other] && groups[other] != best) {
          settled[other] = false;
          queue[(int) (tail++ % n)] = other;
        }
      }
    }
  }

  private static int bestGroup(
      SparseGraph graph, int node, int[] groups, double[] totals, double price, EdgeTally tally) {
    tally.add(graph, node, groups);
    int best = groups[node];
    double most = tally.weights[best] - price * totals[best];
    for (int i = 0; i < tally.count; i++) {
      int group = tally.groups[i];
      double gain = tally.weights[group] - price * totals[group];
      if (gain > most) {
        most = gain;
        best = group;
      }
    }
    tally.clear();
    return best;
  }
}
