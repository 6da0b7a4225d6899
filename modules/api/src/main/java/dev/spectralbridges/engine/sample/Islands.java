package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The groups that empty space separates, from the widest gap down until there are k. */
public final class Islands {
  /** A ranking would overlook an island with less than this share of an average cluster. */
  private static final double SMALL = 0.05;

  /** A stray is lone if its edge is this many times as long as those that could part clusters. */
  private static final double LONE = 2.5;

  private final MergeTree tree;
  private final Sample sample;
  private final Isolation isolation;
  private final int k;
  private final List<Integer> splits = new ArrayList<>();
  private final int[] islandOfRow;

  /** Finds all islands if k is 0. */
  public Islands(NeighbourGraph graph, int k) {
    this.k = k;
    tree = graph.tree();
    sample = graph.sample();
    isolation = new Isolation(tree, k > 0 ? sample.copies : sample.relativeCopies());
    PriorityQueue<Integer> open =
        new PriorityQueue<>(Comparator.comparingInt(node -> -isolation.topSplit(node)));
    Stream.of(2 * tree.rows() - 2).filter(isolation::divides).forEach(open::add);
    while (!open.isEmpty() && (k == 0 || count() < k)) {
      divide(open.remove()).stream().filter(isolation::divides).forEach(open::add);
    }
    islandOfRow = tree.cut(splits.stream().mapToInt(Integer::intValue).toArray());
  }

  /** Returns the largest isolated parts of a node. */
  private List<Integer> divide(int node) {
    List<Integer> nodes = new ArrayList<>();
    Deque<Integer> open = new ArrayDeque<>(List.of(node));
    while (!open.isEmpty()) {
      int split = isolation.topSplit(open.pop());
      splits.add(split);
      for (int part : new int[] {tree.left(split), tree.right(split)}) {
        (isolation.isIsolated(part) ? nodes : open).add(part);
      }
    }
    return nodes;
  }

  public int count() {
    return splits.size() + 1;
  }

  /** Returns each row's island. A stray belongs to the one that the tree ties it to. */
  public int[] labels() {
    return islandOfRow.clone();
  }

  /**
   * What is left to rank.
   *
   * @param settled the number of small islands, each of which is a cluster
   */
  public record Rest(StandIn rows, int settled) {}

  /** Returns the rows without the small islands and the lone rows, if there are any. */
  public Optional<Rest> rest() {
    double[] masses = masses(new int[sample.count()], 1)[0];
    Grouping members = new Grouping(islandOfRow, count());
    double least = SMALL * Arrays.stream(masses).sum() / Math.max(k, count());
    int[] numbers = new int[count()];
    int small = 0;
    for (int island = 0; island < count(); island++) {
      boolean isSmall = masses[island] < least || members.size(island) == 1;
      numbers[island] = isSmall && (k == 0 || count() < k) ? small++ : -1;
    }
    boolean[] lone = loneRows(Math.max(Math.max(2, k), count()));
    int[] rows =
        IntStream.range(0, islandOfRow.length)
            .filter(row -> numbers[islandOfRow[row]] < 0 && !lone[row])
            .toArray();
    if (rows.length == islandOfRow.length || rows.length < Math.max(1, k - small)) {
      return Optional.empty();
    }
    int settled = small;
    UnaryOperator<int[]> lift =
        ofRest -> {
          int[] labels = Arrays.stream(islandOfRow).map(island -> numbers[island]).toArray();
          for (int at = 0; at < rows.length; at++) {
            labels[rows[at]] = settled + ofRest[at];
          }
          tree.spread(labels);
          return labels;
        };
    return Optional.of(new Rest(new StandIn(sample.select(rows), lift), settled));
  }

  private boolean[] loneRows(int k) {
    double[] copies = isolation.copies();
    int[] all = tree.splits(copies, Isolation.LEAST_ROWS);
    int n = tree.rows();
    boolean[] lone = new boolean[2 * n - 1];
    if (copies[2 * n - 2] < 2.0 * Isolation.LEAST_ROWS * k) {
      return lone;
    }
    double longEdge =
        Math.max(
            isolation.edge(0.9),
            all.length == 0 ? 0 : tree.height(all[Math.min(k, all.length) - 1]));
    for (int merge = n - 2; merge >= 0; merge--) {
      boolean far = tree.height(merge) > LONE * longEdge;
      for (int part : new int[] {tree.left(merge), tree.right(merge)}) {
        lone[part] = lone[n + merge] || (far && copies[part] < Isolation.LEAST_ROWS);
      }
    }
    return lone;
  }

  /**
   * Changes clusters so that none spans two islands, or with more than k islands, none is split.
   */
  public int[] respect(int[] labels) {
    return count() == 1
        ? labels
        : k == 0 ? refine(labels) : count() < k ? separate(labels) : unite(labels);
  }

  /**
   * A cluster keeps its rows on the island that holds most of them. Its other rows join the nearest
   * cluster of their own island, which is a new one if the island has none.
   */
  private int[] refine(int[] labels) {
    int[] homes =
        Arrays.stream(masses(labels, Arrays.stream(labels).max().orElseThrow() + 1))
            .mapToInt(OrderStatistics::argmax)
            .toArray();
    int[] newcomers = IntStream.range(homes.length, homes.length + count()).toArray();
    Arrays.stream(homes).forEach(island -> newcomers[island] = -1);
    int[] mended = new int[labels.length];
    Arrays.setAll(
        mended,
        row -> homes[labels[row]] == islandOfRow[row] ? labels[row] : newcomers[islandOfRow[row]]);
    tree.spread(mended);
    Grouping.renumber(mended);
    return mended;
  }

  /** Returns the weight of each label on each island. */
  private double[][] masses(int[] labels, int count) {
    double[][] masses = new double[count][count()];
    for (int row = 0; row < labels.length; row++) {
      masses[labels[row]][islandOfRow[row]] += sample.points.weight(row);
    }
    return masses;
  }

  /**
   * Of the pieces of clusters on islands, each island keeps its largest, and then the largest stay.
   */
  private int[] separate(int[] labels) {
    double[][] masses = masses(labels, k);
    double[] claims = new double[k * count()];
    Arrays.setAll(claims, piece -> -masses[piece % k][piece / k]);
    for (int island = 0; island < count(); island++) {
      int own = island;
      claims[
              island * k
                  + OrderStatistics.argmax(
                      Arrays.stream(masses).mapToDouble(of -> of[own]).toArray())] =
          Double.NEGATIVE_INFINITY;
    }
    int[] clusterOfPiece = new int[claims.length];
    Arrays.fill(clusterOfPiece, -1);
    int[] order = OrderStatistics.order(claims);
    for (int cluster = 0; cluster < k; cluster++) {
      clusterOfPiece[order[cluster]] = cluster;
    }
    int[] mended = new int[labels.length];
    Arrays.setAll(mended, row -> clusterOfPiece[islandOfRow[row] * k + labels[row]]);
    tree.spread(mended);
    return mended;
  }

  /**
   * Each island goes to its largest cluster. If that leaves one without, the widest gaps decide.
   */
  private int[] unite(int[] labels) {
    Grouping rows = new Grouping(islandOfRow, count());
    int[] mended = new int[labels.length];
    for (int island = 0; island < count(); island++) {
      double[] masses = new double[k];
      int[] members = rows.members(island);
      Arrays.stream(members).forEach(row -> masses[labels[row]] += sample.points.weight(row));
      int largest = OrderStatistics.argmax(masses);
      Arrays.stream(members).forEach(row -> mended[row] = largest);
    }
    if (Arrays.stream(mended).distinct().count() == k) {
      return mended;
    }
    return tree.cut(
        splits.stream()
            .sorted(Comparator.reverseOrder())
            .limit(k - 1L)
            .mapToInt(Integer::intValue)
            .toArray());
  }
}
