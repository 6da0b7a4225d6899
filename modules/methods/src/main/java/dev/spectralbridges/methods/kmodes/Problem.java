package dev.spectralbridges.methods.kmodes;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.graph.Lengths;
import dev.spectralbridges.methods.kmeans.KMeansRuns;
import dev.spectralbridges.methods.space.TrainingRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What runs on the same rows share, whatever their λ and σ. */
public final class Problem {
  private static final int LLOYD_ITERATIONS = 100;

  /** The rows whose neighbours give the default σ. */
  private static final int SAMPLE = 1000;

  private final Session session;
  private final Workers workers;
  private final TrainingRows rows;
  private final KMeansRuns kMeans;

  public Problem(Session session, int k) {
    this.session = session;
    workers = session.workers();
    int n = session.matrix().rows();
    Memory.requireHeap(48.0 * n * k, "assigning %d rows to %d modes".formatted(n, k));
    Checks.option((long) n * k < 1 << 30, "rows × clusters", (long) n * k, "below 2³⁰");
    kMeans = KMeansRuns.of(session, k, LLOYD_ITERATIONS);
    rows = TrainingRows.of(session);
  }

  public TrainingRows rows() {
    return rows;
  }

  /** Returns the labels of the best of some new runs of k-means. */
  public int[] start(int runs) {
    return kMeans.bestOf(runs).siteOfRow();
  }

  /** Joins two rows if either is a neighbour of the other: by 1, or by this heat kernel. */
  public SparseGraph graph(int neighbors, @Nullable Bandwidth heat) {
    if (neighbors == 0) {
      return SparseGraph.withoutEdges(rows.count());
    }
    SparseGraph.Weigher weigher = (distance, _) -> heat == null ? 1 : heat.affinity(distance);
    return SparseGraph.ofNeighbours(rows.nearest(neighbors, workers), weigher, workers);
  }

  /**
   * Returns the mean distance of a sample of the rows, less strays, to their neighbour of this
   * rank, from 1.
   */
  double meanReach(int rank) {
    int n = rows.count();
    int[] sample = session.random().ints(SAMPLE, 0, n).toArray();
    double[] reach = new double[Math.min(n, SAMPLE)];
    workers.forEach(
        reach.length, i -> reach[i] = Math.sqrt(rows.reach(n <= SAMPLE ? i : sample[i], rank)));
    double stray = Lengths.strayFrom(reach);
    return Arrays.stream(reach).filter(length -> length < stray).average().orElseThrow();
  }
}
