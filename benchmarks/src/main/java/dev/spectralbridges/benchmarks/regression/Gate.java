package dev.spectralbridges.benchmarks.regression;

import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.benchmarks.regression.Fork.Side;
import dev.spectralbridges.benchmarks.regression.Fork.UnlinkedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;

/**
 * Shares the time of a run among its benchmarks, until each has a verdict.
 *
 * @param flags for every JVM
 * @param limit the largest ratio that is no regression
 */
record Gate(Build before, Build now, List<String> flags, double limit) {
  /** A benchmark that looks slower gets this many times as much of the time that is left. */
  private static final int FAVOUR = 5;

  /** Measures for about this long, and at least until each benchmark has an interval. */
  List<Comparison> compare(List<Workload> workloads, double seconds)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("bridges-regression");
    try {
      Side old = new Side(before, Files.createDirectory(folder.resolve("before")), flags);
      Side fresh = new Side(now, Files.createDirectory(folder.resolve("now")), flags);
      List<Comparison> all = new ArrayList<>();
      workloads.forEach(
          each -> all.add(new Comparison(each, old, fresh, new Change(limit, workloads.size()))));
      measure(all, seconds);
      return all;
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private void measure(List<Comparison> all, double seconds)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    for (Optional<Comparison> next = next(all, seconds);
        next.isPresent();
        next = next(all, seconds - Comparison.since(start))) {
      Comparison comparison = next.get();
      try {
        comparison.addPair();
      } catch (UnlinkedException e) {
        System.err.println("Left out: " + e.getMessage());
        all.remove(comparison);
        continue;
      }
      System.err.printf(
          Locale.ROOT,
          "%3.0f s, %d of %d decided: %s, pair %d, ratio %.3f%n",
          Comparison.since(start),
          all.stream().filter(each -> each.change.verdict() != Change.Verdict.UNSURE).count(),
          all.size(),
          comparison.workload.name(),
          comparison.change.pairs(),
          comparison.change.ratio());
    }
  }

  private static Optional<Comparison> next(List<Comparison> all, double secondsLeft) {
    return all.stream()
        .filter(each -> each.change.pairs() < Change.FEWEST_PAIRS)
        .min(Comparator.comparingInt(each -> each.change.pairs()))
        .or(
            () ->
                all.stream()
                    .filter(each -> each.change.needsMore())
                    .filter(each -> each.seconds() / each.change.pairs() < secondsLeft)
                    .min(
                        Comparator.comparingDouble(
                            each -> each.seconds() / (each.change.isSuspect() ? FAVOUR : 1))));
  }
}
