package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.graph.FuzzyGraph;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.graph.NeighbourTree;
import dev.spectralbridges.kernels.graph.SpanningTree;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.neighbours.CellProbe;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The neighbours of a sample's rows, as lists, as a graph and as a spanning tree. */
public final class NeighbourGraph {
  /** The density at a row is told by this many neighbours. */
  private static final int NEAREST = 10;

  private static final int MOST_NEIGHBOURS = 20;
  private static final double ONE_SIDED = 0.02;

  /** With this many columns and rows, a k-d tree costs more than searching a few cells. */
  private static final int MANY_COLUMNS = 10;

  private static final int MANY_ROWS = 1000;

  private final Sample sample;
  private final Neighbours near;
  private final MergeTree tree;
  private final Workers workers;
  private @Nullable SparseGraph graph;
  private @Nullable SparseGraph mutual;

  /** Searches among at least two rows. */
  public NeighbourGraph(Sample sample, SplittableRandom random, Workers workers) {
    this(sample, Math.max(NEAREST, degree(sample)), random, workers);
  }

  NeighbourGraph(Sample sample, int neighbours, SplittableRandom random, Workers workers) {
    this.sample = sample;
    this.workers = workers;
    int count = Math.min(neighbours, sample.count() - 1);
    SplittableRandom own = random.split();
    if (sample.columns() >= MANY_COLUMNS && sample.count() >= MANY_ROWS) {
      near = CellProbe.nearest(sample.values, sample.columns(), count, own, workers);
      tree = NeighbourTree.of(sample.points, near, workers);
    } else {
      NeighbourIndex index = new NeighbourIndex(sample.values, sample.columns(), workers);
      near = index.nearest(count, workers);
      tree = SpanningTree.of(index, near, 0, workers);
    }
  }

  /** Returns the neighbours of a row in the graph: few enough for a small cluster to hold them. */
  public int degree() {
    return degree(sample);
  }

  private static int degree(Sample sample) {
    return Math.min((int) Math.ceil(Math.sqrt(sample.count() / 2.0)), MOST_NEIGHBOURS);
  }

  public Sample sample() {
    return sample;
  }

  public Neighbours near() {
    return near;
  }

  public MergeTree tree() {
    return tree;
  }

  /** Returns UMAP's graph. The first call, on the fit's own thread, makes it. */
  public SparseGraph graph() {
    if (graph == null) {
      graph = FuzzyGraph.of(near.first(degree()), 1, workers);
    }
    return graph;
  }

  /**
   * As {@link #graph}, for half as many neighbours, where an edge that only one of its ends lists
   * hardly counts: it may be a stray row's way to a cluster.
   */
  public SparseGraph mutual() {
    if (mutual == null) {
      mutual =
          SparseGraph.ofNeighbours(
              near.first(Math.ceilDiv(degree(), 2)), (_, both) -> both ? 1 : ONE_SIDED, workers);
    }
    return mutual;
  }

  /** Returns the share of each row's neighbours that are in another cluster. */
  public double[] doubts(int[] labels) {
    double[] doubts = new double[labels.length];
    for (int row = 0; row < labels.length; row++) {
      for (int rank = 0; rank < near.k(); rank++) {
        doubts[row] += labels[near.row(row, rank)] == labels[row] ? 0 : 1.0 / near.k();
      }
    }
    return doubts;
  }

  /** Returns each row's mean distance to its ten nearest neighbours. */
  public double[] spacings() {
    int ranks = Math.min(NEAREST, near.k());
    double[] spacings = new double[near.count()];
    for (int row = 0; row < spacings.length; row++) {
      for (int rank = 0; rank < ranks; rank++) {
        spacings[row] += Math.sqrt(near.squaredDistance(row, rank)) / ranks;
      }
    }
    return spacings;
  }

  /**
   * Estimates the dimension of the shapes from how the distances to a row's neighbours grow (Levina
   * and Bickel, 2004).
   */
  public double dimension() {
    int last = near.k() - 1;
    double[] growths = new double[Math.min(near.count(), MANY_ROWS)];
    for (int at = 0; at < growths.length; at++) {
      int row = (int) ((long) at * near.count() / growths.length);
      double product = 1;
      for (int rank = 0; rank < last; rank++) {
        product *=
            (near.squaredDistance(row, last) + 1e-9) / (near.squaredDistance(row, rank) + 1e-9);
      }
      growths[at] = StrictMath.log(product) / 2;
    }
    return Math.clamp(last / (OrderStatistics.median(growths) + 1e-9), 1, Sampler.WIDTH);
  }
}
