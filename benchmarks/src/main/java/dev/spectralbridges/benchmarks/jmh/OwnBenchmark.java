package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.methods.Models;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A user's own rows and model, whose files two system properties name. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class OwnBenchmark extends Timed {
  public static final String ROWS_FILE = "benchmarks.rows";
  public static final String MODEL_FILE = "benchmarks.model";

  private ClusterModel model;
  private Matrix matrix;
  private RowCycle rows;

  @Setup
  public void setUp() throws IOException {
    DataFile.Options reader = DataFile.reader();
    String saved = System.getProperty(MODEL_FILE);
    if (saved != null) {
      model = Models.load(Path.of(saved));
      reader.forModel(
          model.columns(), model.columnNames(), model.columnMeans(), model.columnMedians());
    }
    matrix = reader.read(Path.of(System.getProperty(ROWS_FILE))).matrix();
    rows = new RowCycle(matrix);
  }

  @Benchmark
  public BridgeFit ownFit() {
    return SpectralBridges.builder().build().fit(matrix);
  }

  @Benchmark
  @Fork(value = 2, jvmArgsPrepend = Timed.ALIGNED)
  public int ownPredict() {
    return model.predict(rows.next());
  }
}
