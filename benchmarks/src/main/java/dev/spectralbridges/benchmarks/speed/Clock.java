package dev.spectralbridges.benchmarks.speed;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.function.IntConsumer;

/** Times work the way the peers are timed: the best of several runs. */
final class Clock {
  private Clock() {}

  static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** Returns the seconds of a whole process, whose output is dropped. */
  static double process(ProcessBuilder command) throws IOException, InterruptedException {
    long start = System.nanoTime();
    if (command.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD).start().waitFor()
        != 0) {
      throw new IOException("this failed: " + String.join(" ", command.command()));
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** Warms up for ten seconds, then returns the best time of runs 0 to {@code runs - 1}. */
  static double warmBest(int runs, IntConsumer work) {
    double warm = 0;
    for (int run = 0; warm < 10; run++) {
      int number = run % runs;
      warm += seconds(() -> work.accept(number));
    }
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      int number = run;
      best = Math.min(best, seconds(() -> work.accept(number)));
    }
    return best;
  }

  static String format(double seconds) {
    return seconds < 1 ? "%.1f ms".formatted(1e3 * seconds) : "%.2f s".formatted(seconds);
  }

  /**
   * Returns the best of the runs that start within this many seconds, and of at most so many. A
   * first run of under ten seconds was mostly warming up, so it never counts against the budget.
   */
  static double bestWithin(double budget, int runs, Runnable work) {
    double best = Double.POSITIVE_INFINITY;
    double spent = 0;
    for (int run = 0; run < runs && spent < budget; run++) {
      double seconds = seconds(work);
      best = Math.min(best, seconds);
      spent += run == 0 && seconds < 10 ? 0 : seconds;
    }
    return best;
  }
}
