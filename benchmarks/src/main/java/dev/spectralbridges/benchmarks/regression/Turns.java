package dev.spectralbridges.benchmarks.regression;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The program of a {@link Fork}: JMH, held back before each iteration until a byte arrives. It
 * prints the microseconds and bytes of an operation after each, and ends with its input.
 */
public final class Turns implements InternalProfiler {
  /** The exit status if the build lacks a class or method that the benchmark calls. */
  static final int UNLINKED = 3;

  /** Short, so that both builds meet the same disturbances. */
  private static final TimeValue TURN = TimeValue.milliseconds(20);

  /** A JVM is warm once the compiler has worked for under a tenth of this long. */
  private static final long QUIET_MILLIS = 500;

  private static final long LONGEST_WARM_UP = 8_000;

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private boolean warm;
  private long began = -1;
  private long windowStart;
  private long compiledBefore;
  private long allocatedBefore;

  /** Takes the full name of a benchmark. */
  public static void main(String[] args) {
    try {
      new Runner(
              new OptionsBuilder()
                  .include(Pattern.quote(args[0]) + "$")
                  .forks(0)
                  .warmupIterations(0)
                  .measurementIterations(100_000)
                  .measurementTime(TURN)
                  .addProfiler(Turns.class)
                  .shouldFailOnError(true)
                  .verbosity(VerboseMode.SILENT)
                  .build())
          .run();
    } catch (RunnerException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      cause = cause.getSuppressed().length == 0 ? cause : cause.getSuppressed()[0];
      System.err.println(cause);
      System.exit(cause instanceof LinkageError ? UNLINKED : 1);
    }
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    if (!warm && (benchmark.getMode() == Mode.SingleShotTime || hasSettled())) {
      warm = true;
      System.out.println("ready");
    }
    try {
      if (warm && System.in.read() < 0) {
        System.exit(0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    allocatedBefore = threads.getTotalThreadAllocatedBytes();
  }

  private boolean hasSettled() {
    long now = System.nanoTime() / 1_000_000;
    long compiled = ManagementFactory.getCompilationMXBean().getTotalCompilationTime();
    if (began < 0) {
      began = now;
    } else if (now - windowStart < QUIET_MILLIS) {
      return false;
    } else if (10 * (compiled - compiledBefore) < now - windowStart
        || now - began > LONGEST_WARM_UP) {
      return true;
    }
    windowStart = now;
    compiledBefore = compiled;
    return false;
  }

  @Override
  public Collection<? extends Result<?>> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    if (warm && !result.getRawPrimaryResults().isEmpty()) {
      double bytes = (double) (threads.getTotalThreadAllocatedBytes() - allocatedBefore);
      System.out.println(
          result.getPrimaryResult().getScore()
              + " "
              + bytes / (double) result.getMetadata().getAllOps());
    }
    return List.of();
  }

  @Override
  public String getDescription() {
    return "Waits for its turn before each iteration";
  }
}
