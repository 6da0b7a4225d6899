package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.bindings.openblas.OpenBlas;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.kernels.simd.Kernels;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.Statistics;
import picocli.CommandLine.Command;

/** Prints the rate of the assignment kernel beside that of {@code sgemm}. */
@Command(name = "kernel", description = "The assignment kernel against OpenBLAS sgemm.")
public final class KernelRate implements Callable<Integer> {
  @Override
  public Integer call() throws RunnerException {
    Solver.active();
    System.out.printf(
        "%s against %s%n%n", Kernels.name(), OpenBlas.openblas_get_corename().getString(0));
    Map<String, Statistics> scores = JmhRun.of(new OptionsBuilder().include("AssignmentBenchmark"));
    System.out.println("| Columns | Threads | Ours, GFLOP/s | `sgemm` | Ratio | Over one thread |");
    System.out.println("|---|---|---|---|---|---|");
    for (int columns : new int[] {32, 784}) {
      for (int threads = 1; threads <= 2; threads++) {
        double ours = rate(scores, "assign", columns, threads);
        double theirs = rate(scores, "sgemm", columns, threads);
        System.out.printf(
            "| %d | %d | %.0f | %.0f | %.2f | %.2f |%n",
            columns,
            threads,
            ours,
            theirs,
            ours / theirs,
            ours / rate(scores, "assign", columns, 1));
      }
    }
    return 0;
  }

  private static double rate(
      Map<String, Statistics> scores, String name, int columns, int threads) {
    Statistics times = Objects.requireNonNull(scores.get(name + "/" + columns + "/" + threads));
    return 2e-3 * AssignmentBenchmark.MANY_ROWS * Timed.CELLS * columns / times.getPercentile(50);
  }
}
