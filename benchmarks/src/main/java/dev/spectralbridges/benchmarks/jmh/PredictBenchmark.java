package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.serving.Predictor;
import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Labelling points. Each build serves the model that it fits itself, as its users would. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
@Fork(value = 2, jvmArgsPrepend = Timed.ALIGNED)
public class PredictBenchmark extends Timed {
  /** One tessellation of 500 cells in 32 columns. */
  @State(Scope.Thread)
  public static class Narrow {
    Matrix matrix;
    RowCycle rows;
    BridgeModel model;

    @Setup
    public void setUp(FitBenchmark.Medium data) throws IOException {
      matrix = data.rows;
      rows = new RowCycle(matrix);
      model =
          BridgeModel.load(
              Fixtures.file(
                  "narrow.bridges",
                  out -> new FitBenchmark().fitOneTessellation(data).model().save(out)));
    }
  }

  @Benchmark
  public int predictOne(Narrow served) {
    return served.model.predict(served.rows.next());
  }

  @Benchmark
  public int[] predictBatch(Narrow served) {
    return served.model.predict(served.matrix);
  }

  /** The default model of 384 columns. */
  @State(Scope.Thread)
  public static class Wide {
    RowCycle rows;
    Predictor predictor;

    @Setup
    public void setUp(FitBenchmark.LargeWide data) throws IOException {
      rows = new RowCycle(data.rows);
      predictor =
          Predictor.load(
              Fixtures.file(
                  "wide.bridges", out -> FitBenchmark.withoutK(data.rows).model().save(out)));
    }
  }

  @Benchmark
  public int predictWide(Wide served) {
    return served.predictor.predict(served.rows.next());
  }
}
