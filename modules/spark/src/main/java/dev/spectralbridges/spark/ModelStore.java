package dev.spectralbridges.spark;

import dev.spectralbridges.BridgeModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.SparkSession;
import scala.Option;

/** A saved model is a folder with Spark's metadata and an ordinary model file. */
final class ModelStore {
  private static final String FILE = "data/model.bridges";

  private ModelStore() {}

  private static FileSystem fileSystem(Path file, SparkSession spark) throws IOException {
    return file.getFileSystem(spark.sessionState().newHadoopConf());
  }

  static final class Writer extends MLWriter {
    private final SpectralBridgesModel model;

    Writer(SpectralBridgesModel model) {
      this.model = model;
    }

    /** The metadata come last, so a folder that has them is whole. */
    @Override
    public void saveImpl(String path) {
      Path file = new Path(path, FILE);
      try (OutputStream out = fileSystem(file, sparkSession()).create(file)) {
        model.toBridgeModel().save(out);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
      }
      DefaultParamsWriter.saveMetadata(model, path, sparkSession());
    }
  }

  static final class Reader extends MLReader<SpectralBridgesModel> {
    @Override
    public SpectralBridgesModel load(String path) {
      DefaultParamsReader.Metadata metadata =
          DefaultParamsReader.loadMetadata(
              path, sparkSession(), SpectralBridgesModel.class.getName());
      Path file = new Path(path, FILE);
      try (InputStream in = fileSystem(file, sparkSession()).open(file)) {
        SpectralBridgesModel model = new SpectralBridgesModel(metadata.uid(), BridgeModel.load(in));
        metadata.getAndSetParams(model, Option.empty());
        return model;
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + file + ": " + e.getMessage(), e);
      }
    }
  }
}
