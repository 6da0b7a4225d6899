package dev.spectralbridges.kernels.graph;

import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.NeighbourScan;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The exact minimum spanning tree of the rows of an index, by Borůvka's algorithm. Most edges are
 * found in lists of neighbours, and only a row that could have a shorter one searches the index.
 *
 * <p>With core distances, an edge is as long as the larger of those at its ends if that is more:
 * the mutual reachability of Campello, Moulavi and Sander, <a
 * href="https://doi.org/10.1007/978-3-642-37456-2_14">Density-Based Clustering Based on
 * Hierarchical Density Estimates</a>.
 */
public final class SpanningTree {
  /** Of edges that core distances make equal, the one between nearer rows is shorter. */
  private static final double TIE_BREAK = 0x1p-30;

  private static final int MIXED = -1;

  private final NeighbourIndex index;
  private final Neighbours near;
  private final double[] cores;
  private final Forest forest;

  /** The bits of each component's shortest proposal so far, which only narrow the search. */
  private final AtomicLongArray shortest;

  /** The one component of each leaf, and the end of the run of leaves that share it. */
  private final int[] leafComponents;

  private final int[] runEnds;

  private SpanningTree(NeighbourIndex index, Neighbours near, double[] cores) {
    this.index = index;
    this.near = near;
    this.cores = cores;
    forest = new Forest(index.count());
    shortest = new AtomicLongArray(index.count());
    leafComponents = new int[index.leaves()];
    runEnds = new int[index.leaves()];
  }

  /**
   * Grows the tree.
   *
   * @param near the exact neighbours of every row, at least one
   * @param coreRank the neighbour, from 1, that gives a row its core distance; 0 for none
   */
  public static MergeTree of(NeighbourIndex index, Neighbours near, int coreRank, Workers workers) {
    double[] cores = new double[index.count()];
    Arrays.setAll(cores, row -> coreRank == 0 ? 0 : near.squaredDistance(row, coreRank - 1));
    return of(index, near, cores, workers);
  }

  /** Grows the tree on any squared core distances. */
  public static MergeTree of(
      NeighbourIndex index, Neighbours near, double[] cores, Workers workers) {
    SpanningTree tree = new SpanningTree(index, near, cores);
    while (tree.forest.components() > 1) {
      tree.proposeNeighbours();
      tree.markLeaves();
      index.query(workers, () -> tree.new Scan());
      tree.forest.join();
    }
    return tree.forest.toTree();
  }

  private double length(int row, int other, double distance) {
    return reach(cores[row], cores[other], distance);
  }

  /** Returns the mutual reachability of two rows with these core distances. All are squared. */
  static double reach(double one, double other, double distance) {
    double core = one > other ? one : other;
    return core > distance ? core + TIE_BREAK * distance : distance + TIE_BREAK * distance;
  }

  private void proposeNeighbours() {
    int[] component = forest.component;
    double[] least = new double[component.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int row = 0; row < component.length; row++) {
      proposeNeighbours(row);
      least[component[row]] = Math.min(least[component[row]], forest.proposed(row));
    }
    for (int row = 0; row < component.length; row++) {
      shortest.setPlain(row, Double.doubleToRawLongBits(least[row]));
    }
  }

  private void proposeNeighbours(int row) {
    for (int rank = 0; rank < near.k(); rank++) {
      int other = near.row(row, rank);
      if (forest.component[other] != forest.component[row]) {
        forest.propose(row, other, length(row, other, near.squaredDistance(row, rank)));
      }
    }
  }

  private void markLeaves() {
    for (int leaf = index.leaves() - 1; leaf >= 0; leaf--) {
      int common = forest.component[index.row(index.start(leaf))];
      for (int at = index.start(leaf), end = index.start(leaf + 1);
          at < end && common != MIXED;
          at++) {
        common = forest.component[index.row(at)] == common ? common : MIXED;
      }
      leafComponents[leaf] = common;
      boolean goesOn = leaf + 1 < index.leaves() && leafComponents[leaf + 1] == common;
      runEnds[leaf] = goesOn ? runEnds[leaf + 1] : leaf + 1;
    }
  }

  /** Bounds include their rim, so the row that wins finds its edge whatever other threads do. */
  private final class Scan extends NeighbourScan {
    Scan() {
      super(SpanningTree.this.index);
    }

    @Override
    protected double begin(int slot) {
      int row = query(slot);
      double bound = Double.longBitsToDouble(shortest.get(forest.component[row]));
      return near.squaredDistance(row, near.k() - 1) > bound ? DONE : bound;
    }

    @Override
    protected boolean needs(int queryLeaf, int firstLeaf, int endLeaf) {
      int own = leafComponents[queryLeaf];
      return own == MIXED || leafComponents[firstLeaf] != own || runEnds[firstLeaf] < endLeaf;
    }

    @Override
    protected boolean wants(int slot, int leaf) {
      return leafComponents[leaf] != forest.component[query(slot)];
    }

    @Override
    protected void offer(int slot, int position) {
      int row = query(slot);
      int other = index.row(position);
      int own = forest.component[row];
      if (forest.component[other] != own) {
        double length = length(row, other, distance(slot, position));
        forest.propose(row, other, length);
        long bits = Double.doubleToRawLongBits(length);
        long least = shortest.get(own);
        least = bits < least ? shortest.accumulateAndGet(own, bits, Math::min) : least;
        bound(slot, Double.longBitsToDouble(least));
      }
    }
  }
}
