package dev.spectralbridges.methods.centres;

import dev.spectralbridges.Stage;
import dev.spectralbridges.fitting.Session;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One run of k-means.
 *
 * @param centres gives the centres in the caller's units
 * @param inertia in the caller's units and weights
 */
@SuppressWarnings("ArrayRecordComponent") // The labels are handed on, not shared.
public record Solution(
    Sites sites, Supplier<double[][]> centres, int[] siteOfRow, double inertia, int iterations) {

  /** Makes the runs side by side, and keeps only the best; of equal ones, the first. */
  static Solution bestOf(int starts, Session session, Function<SplittableRandom, Solution> run) {
    record Entry(int start, Solution solution) {
      static Entry better(Entry a, Entry b) {
        int order = Double.compare(a.solution.inertia, b.solution.inertia);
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
                      .run(Stage.LLOYD, 0, 0.97 / starts, () -> run.apply(randoms[start]));
              Entry entry = new Entry(start, solution);
              synchronized (best) {
                best[0] = best[0] == null ? entry : Entry.better(best[0], entry);
              }
            });
    return best[0].solution();
  }
}
