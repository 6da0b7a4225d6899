package dev.spectralbridges.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.StoredModel;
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

  private static final String NOTICES = "data/notices.txt";

  private ModelStore() {}

  /** Reads an earlier model from its file, or from the folder of a saved one. */
  static CellModel previous(String path, SparkSession spark) {
    try {
      FileSystem files = fileSystem(new Path(path), spark);
      try (InputStream in =
          files.open(
              files.getFileStatus(new Path(path)).isDirectory()
                  ? new Path(path, FILE)
                  : new Path(path))) {
        return (CellModel) StoredModel.read(in, path, CellModel.KIND);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("previous: " + e.getMessage(), e);
    }
  }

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
      try (OutputStream out = fileSystem(file, sparkSession()).create(file);
          OutputStream notices = fileSystem(file, sparkSession()).create(new Path(path, NOTICES))) {
        model.toBridgeModel().save(out);
        notices.write(model.testimony().text().getBytes(UTF_8));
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
      FileSystem files = fileSystem(file, sparkSession());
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
