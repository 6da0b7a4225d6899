package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.bridges.Algorithm.Cuts;
import dev.spectralbridges.engine.bridges.Algorithm.Run;
import dev.spectralbridges.engine.bridges.Rows.Passes;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import java.util.Arrays;

/**
 * Runs the algorithm on rows that are prepared for it, and keeps account of memory and progress.
 */
record Workshop(Session session, Passes passes, Cuts cuts) {
  private static final int LARGEST_EIGENPROBLEM = 46_340;

  /** Prepares for tessellations of these sizes, or refuses if they cannot fit in memory. */
  static Workshop open(Session session, Rows rows, int[] cells, Cuts cuts) {
    int largest = Arrays.stream(cells).max().orElseThrow();
    double most = largest;
    int atOnce = Math.min(cells.length, session.workers().threads());
    double graphs = 20 * most * most * atOnce + (cells.length > 1 ? 8 * most * most : 0);
    double vote = cells.length > 1 ? 8 * Math.pow((double) cells.length * cuts.most(), 2) : 0;
    double centres =
        (24 * most * atOnce + 8 * Arrays.stream(cells).asDoubleStream().sum()) * rows.columns();
    double heap = Math.max(graphs, vote + 8 * most * most) + centres;
    String work = "a fit with " + largest + " cells";
    Memory.requireHeap(heap, work);
    Memory.requireOffHeap(heap + 24 * most * most * atOnce, work);
    if (largest > LARGEST_EIGENPROBLEM) {
      throw new IllegalArgumentException(
          work + " is beyond LAPACK, which takes at most " + LARGEST_EIGENPROBLEM);
    }
    try (Track _ = session.monitor().track(largest).enter(Stage.PREPROCESSING)) {
      return new Workshop(session, rows.prepare(cells, heap, work), cuts);
    }
  }

  /** Makes one run, which is this share of the fit. */
  Run run(Recipe recipe, double share) {
    try (Track track = session.monitor().track(recipe.cells(), share, Algorithm.TIMES)) {
      return new Algorithm(recipe, cuts, passes, session.workers(), track).run();
    }
  }
}
