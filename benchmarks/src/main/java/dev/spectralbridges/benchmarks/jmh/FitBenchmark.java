package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.data.Matrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Whole fits in a warm JVM. Small ones get one thread, as inside a request. */
public class FitBenchmark extends Timed {
  @State(Scope.Thread)
  public static class Medium {
    final Matrix rows = Generated.matrix(ROWS, COLUMNS);
  }

  @State(Scope.Thread)
  public static class SmallNarrow {
    final Matrix rows = Generated.matrix(100, 4);
  }

  @State(Scope.Thread)
  public static class SmallWide {
    final Matrix rows = Generated.matrix(100, 384);
  }

  @State(Scope.Thread)
  public static class LargeNarrow {
    final Matrix rows = Generated.matrix(200_000, 4);
  }

  /** The groups overlap, as those of embeddings do, or empty space would end the fit early. */
  @State(Scope.Thread)
  public static class LargeWide {
    final Matrix rows = Generated.overlapping(5000, 384);
  }

  static SpectralBridges.Builder givenK() {
    return SpectralBridges.builder().clusters(Generated.CLUSTERS).threads(1);
  }

  static BridgeFit withoutK(Matrix rows) {
    SpectralBridges.Builder options = SpectralBridges.builder();
    return (rows.rows() <= 100 ? options.threads(1) : options).build().fit(rows);
  }

  @Benchmark
  public BridgeFit fitOneTessellation(Medium data) {
    return givenK().cells(CELLS).tessellations(1).build().fit(data.rows);
  }

  @Benchmark
  public BridgeFit fitDefault(Medium data) {
    return givenK().build().fit(data.rows);
  }

  @Benchmark
  public BridgeFit fitSmallNarrow(SmallNarrow data) {
    return withoutK(data.rows);
  }

  @Benchmark
  public BridgeFit fitSmallWide(SmallWide data) {
    return withoutK(data.rows);
  }

  @Benchmark
  public BridgeFit fitLargeNarrow(LargeNarrow data) {
    return withoutK(data.rows);
  }

  @Benchmark
  public BridgeFit fitLargeWide(LargeWide data) {
    return withoutK(data.rows);
  }
}
