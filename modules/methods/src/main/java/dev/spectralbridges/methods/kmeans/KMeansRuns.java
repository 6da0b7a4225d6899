package dev.spectralbridges.methods.kmeans;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.features.RowMap;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Lloyd;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Runs of k-means on the rows of a session. Dense and sparse rows differ only in their passes. */
public abstract sealed class KMeansRuns permits DenseKMeans, SparseKMeans {
  final Session session;
  final int k;
  final int iterations;

  KMeansRuns(Session session, int k, int iterations) {
    this.session = session;
    this.k = k;
    this.iterations = iterations;
  }

  public static KMeansRuns of(Session session, int k, int iterations) {
    return session.staysSparse()
        ? new SparseKMeans(session, k, iterations)
        : new DenseKMeans(session, k, iterations);
  }

  abstract RowMap map();

  /** Returns the largest size of a value in a starting centre. */
  abstract float farthestStart();

  /** Returns a source of at most k row-major seeds, which so many runs may use at once. */
  abstract Function<SplittableRandom, float[]> seeds(int atOnce);

  /** Passes over the rows until the run ends. */
  abstract Solution finish(Lloyd run);

  /** Starts from centres in the caller's columns and units. */
  public Solution from(double[][] centres) {
    int d = map().outputs();
    float[] seeds = new float[k * d];
    for (int c = 0; c < k; c++) {
      float[] mapped = map().map(centres[c]);
      for (int j = 0; j < d; j++) {
        seeds[c * d + j] = Math.clamp(mapped[j], -farthestStart(), farthestStart());
      }
    }
    return bestOf(1, _ -> seeds);
  }

  /** Starts from greedy k-means++ this many times. */
  public Solution bestOf(int starts) {
    return bestOf(starts, seeds(Math.min(starts, session.workers().threads())));
  }

  /** Makes the runs side by side, and keeps only the best; of equal ones, the first. */
  private Solution bestOf(int starts, Function<SplittableRandom, float[]> seeds) {
    record Entry(int start, Solution solution) {
      static Entry better(Entry a, Entry b) {
        int order = Double.compare(a.solution.inertia(), b.solution.inertia());
        return order < 0 || (order == 0 && a.start < b.start) ? a : b;
      }
    }
    SplittableRandom[] randoms = new SplittableRandom[starts];
    Arrays.setAll(randoms, start -> session.random().split());
    Entry[] best = new Entry[1];
    session
        .workers()
        .forEach(
            starts,
            start -> {
              Solution solution =
                  session
                      .monitor()
                      .run(
                          Stage.LLOYD, 0, 0.97 / starts, () -> refine(seeds.apply(randoms[start])));
              Entry entry = new Entry(start, solution);
              synchronized (best) {
                best[0] = best[0] == null ? entry : Entry.better(best[0], entry);
              }
            });
    return best[0].solution();
  }

  private Solution refine(float[] seeds) {
    return finish(new Lloyd(seeds, k, map().outputs(), iterations, _ -> {}));
  }
}
