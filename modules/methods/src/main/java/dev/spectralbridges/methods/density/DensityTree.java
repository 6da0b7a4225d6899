package dev.spectralbridges.methods.density;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.graph.PersistentClusters;
import dev.spectralbridges.kernels.graph.SpanningTree;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;

/**
 * The clusters of HDBSCAN. Equal rows are one row that counts several times.
 *
 * @param groups the group of each distinct row, or −1
 * @param reaches how far each group reaches beyond its rows
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record DensityTree(NeighbourIndex index, int[] groups, float[] strengths, double[] reaches) {
  /** In many columns a search costs a pass over all rows, and longer lists save most searches. */
  private static final int LISTED_IN_MANY = 16;

  private static final int MANY_COLUMNS = 9;

  public static DensityTree of(Session session, DistinctRows rows, int leastSize, int minPoints) {
    Workers workers = session.workers();
    int n = rows.count();
    int d = rows.values().length / n;
    double[] copies = rows.sums(_ -> 1);
    try (Track track = session.monitor().track(0).enter(Stage.NEIGHBOURS, 0.35)) {
      NeighbourIndex index = new NeighbourIndex(rows.values(), d, workers);
      if (n == 1) {
        int count = copies[0] >= leastSize ? 1 : 0;
        return new DensityTree(
            index, new int[] {count - 1}, new float[] {count}, new double[count]);
      }
      Neighbours near =
          index.nearest(
              Math.min(n - 1, Math.max(minPoints - 1, d >= MANY_COLUMNS ? LISTED_IN_MANY : 4)),
              workers);
      double[] cores = new double[n];
      Arrays.setAll(cores, row -> core(near, copies, row, minPoints));
      track.enter(Stage.CLUSTERING, 0.6);
      MergeTree tree = SpanningTree.of(index, near, cores, workers);
      double[] sizes = tree.totals(copies);
      return of(index, new PersistentClusters(tree, sizes, new LeastSize(sizes, leastSize, cores)));
    }
  }

  /** Returns the squared distance within which a row has so many rows, itself included. */
  private static double core(Neighbours near, double[] copies, int row, int minPoints) {
    double seen = copies[row];
    int rank = 0;
    for (; seen < minPoints && rank < near.k(); rank++) {
      seen += copies[near.row(row, rank)];
    }
    return rank == 0 ? 0 : near.squaredDistance(row, rank - 1);
  }

  /**
   * A group reaches twice as far as its longest edge, but not to where it would have joined
   * another.
   */
  private static DensityTree of(NeighbourIndex index, PersistentClusters found) {
    float[] strengths = new float[index.count()];
    for (int row = 0; row < strengths.length; row++) {
      strengths[row] = (float) found.strength(row);
    }
    double[] reaches = new double[found.count()];
    Arrays.setAll(
        reaches,
        group ->
            found.width(group) > 0
                ? Math.min(found.birth(group), 2 * found.width(group))
                : found.birth(group) / 2);
    return new DensityTree(index, found.labels(), strengths, reaches);
  }

  private record LeastSize(double[] sizes, int least, double[] cores)
      implements PersistentClusters.Rules {
    @Override
    public boolean isLarge(int node) {
      return sizes[node] >= least;
    }

    @Override
    public boolean stands(int node, double height) {
      return true;
    }

    @Override
    public double density(double height) {
      return 1 / Math.max(height, 1e-100);
    }

    @Override
    public double floor(int row) {
      return Math.sqrt(cores[row]);
    }
  }
}
