package dev.spectralbridges.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.StoredModel;
import dev.spectralbridges.spark.serving.internal.ModelFolder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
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

  private static final String NOTICES = "data/notices.txt";

  private ModelStore() {}

  /** Reads an earlier model from its file, or from the folder of a saved one. */
  static CellModel previous(String path, SparkSession spark) {
    try {
      return (CellModel)
          StoredModel.read(
              new ByteArrayInputStream(ModelFolder.readModel(path, spark)), path, CellModel.KIND);
    } catch (IOException e) {
      throw new IllegalArgumentException("previous: " + e.getMessage(), e);
    }
  }

  static final class Writer extends MLWriter {
    private final SpectralBridgesModel model;

    Writer(SpectralBridgesModel model) {
      this.model = model;
    }

    /** The metadata come last, so a folder that has them is whole. */
    @Override
    public void saveImpl(String path) {
      ModelFolder.write(
          new Path(path, ModelFolder.MODEL),
          ModelFile.bytesOf(model.toBridgeModel()::save),
          sparkSession());
      ModelFolder.write(
          new Path(path, NOTICES), model.testimony().text().getBytes(UTF_8), sparkSession());
      DefaultParamsWriter.saveMetadata(model, path, sparkSession());
    }
  }

  static final class Reader extends MLReader<SpectralBridgesModel> {
    @Override
    public SpectralBridgesModel load(String path) {
      DefaultParamsReader.Metadata metadata =
          DefaultParamsReader.loadMetadata(
              path, sparkSession(), SpectralBridgesModel.class.getName());
      Path file = new Path(path, ModelFolder.MODEL);
      try (InputStream in = ModelFolder.fileSystem(file, sparkSession()).open(file)) {
        SpectralBridgesModel model =
            new SpectralBridgesModel(
                metadata.uid(), BridgeModel.load(in), testimony(new Path(path, NOTICES)));
        metadata.getAndSetParams(model, Option.empty());
        return model;
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + file + ": " + e.getMessage(), e);
      }
    }

    /** A model of release 0.1.0 has none. */
    private Testimony testimony(Path file) throws IOException {
      FileSystem files = ModelFolder.fileSystem(file, sparkSession());
      if (!files.exists(file)) {
        return Testimony.NONE;
      }
      try (InputStream in = files.open(file)) {
        return Testimony.parse(new String(in.readAllBytes(), UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + file + ": " + e.getMessage(), e);
      }
    }
  }
}
