package dev.spectralbridges.benchmarks.jmh;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The settings that all JMH benchmarks share. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(2)
public abstract class Timed {
  /**
   * For benchmarks that work on the same arrays all along. Where those lie within a cache line
   * changes the time by up to 7%, and follows from such things as the length of the class path.
   */
  static final String ALIGNED = "-XX:ObjectAlignmentInBytes=64";

  static final int ROWS = 4096;
  static final int COLUMNS = 32;
  static final int CELLS = 500;
}
