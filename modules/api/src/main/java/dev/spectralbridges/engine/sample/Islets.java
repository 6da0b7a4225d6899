package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.rows.Grouping;
import java.util.Arrays;

/**
 * A group with fewer rows than a row has neighbours is tied to others in the graph, however far it
 * lies, and hardly moves a candidate's measures. So the spanning tree alone judges it, by its gap.
 */
public final class Islets {
  /**
   * An islet has this many rows. Its gap leaves this many times the room of its own edges and of
   * most others, where room grows as a length to the power of the dimension.
   */
  private static final int ISLET = 8;

  private static final double ROOM = 6;

  /** A splinter has fewer rows than an islet, and less than these shares. */
  private static final double OF_ALL = 0.01;

  private static final double OF_AVERAGE = 0.2;

  private Islets() {}

  /** Returns these clusters without their splinters, and with the islets. */
  public static int[] settle(NeighbourGraph graph, int[] labels) {
    return withIslets(graph, withoutSplinters(graph, labels));
  }

  /** The rows of each splinter join the nearest other cluster. */
  private static int[] withoutSplinters(NeighbourGraph graph, int[] labels) {
    double[] copies = graph.sample().relativeCopies();
    double[] sizes = new double[Arrays.stream(labels).max().orElseThrow() + 1];
    for (int row = 0; row < labels.length; row++) {
      sizes[labels[row]] += copies[row];
    }
    double total = Arrays.stream(sizes).sum();
    double least = Math.min(ISLET, total * Math.min(OF_ALL, OF_AVERAGE / sizes.length));
    int[] kept = Arrays.stream(labels).map(label -> sizes[label] < least ? -1 : label).toArray();
    graph.tree().spread(kept);
    Grouping.renumber(kept);
    return kept;
  }

  /** Each islet that lies in a larger cluster becomes a further one. */
  private static int[] withIslets(NeighbourGraph graph, int[] labels) {
    MergeTree tree = graph.tree();
    int n = tree.rows();
    double longEdge = tree.height((int) (0.9 * (n - 2)));
    double gap = StrictMath.pow(ROOM, 1 / graph.dimension());
    int first = Arrays.stream(labels).max().orElseThrow() + 1;
    int next = first;
    int[] islets = new int[2 * n - 1];
    for (int merge = n - 2; merge >= 0; merge--) {
      for (int part : new int[] {tree.left(merge), tree.right(merge)}) {
        boolean isIslet =
            islets[n + merge] == 0
                && tree.size(part) >= ISLET
                && tree.size(part) <= 2 * graph.near().k()
                && tree.size(n + merge) > 2 * tree.size(part)
                && tree.height(merge) > gap * Math.max(longEdge, tree.height(part - n));
        islets[part] = isIslet ? next++ : islets[n + merge];
      }
    }
    Grouping clusters = new Grouping(labels, first);
    Grouping members = new Grouping(Arrays.copyOf(islets, n), next);
    int[] parted = labels.clone();
    for (int islet = first; islet < next; islet++) {
      int[] rows = members.members(islet);
      for (int row : rows) {
        parted[row] = clusters.size(labels[rows[0]]) >= rows.length + ISLET ? islet : labels[row];
      }
    }
    Grouping.renumber(parted);
    return parted;
  }
}
