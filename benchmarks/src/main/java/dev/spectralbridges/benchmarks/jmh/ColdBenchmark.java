package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.BridgeFit;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The first fit of a JVM, on the rows of {@link FitBenchmark}. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(5)
public class ColdBenchmark {
  @Benchmark
  public BridgeFit coldSmallNarrow(FitBenchmark.SmallNarrow data) {
    return FitBenchmark.withoutK(data.rows);
  }

  @Benchmark
  public BridgeFit coldSmallWide(FitBenchmark.SmallWide data) {
    return FitBenchmark.withoutK(data.rows);
  }

  @Benchmark
  public BridgeFit coldLargeNarrow(FitBenchmark.LargeNarrow data) {
    return FitBenchmark.withoutK(data.rows);
  }

  @Benchmark
  public BridgeFit coldLargeWide(FitBenchmark.LargeWide data) {
    return FitBenchmark.withoutK(data.rows);
  }
}
