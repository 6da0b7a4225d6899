package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.methods.onnx.Export;
import dev.spectralbridges.serving.format.ModelFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Writes a model of dense rows as an ONNX file, with its preprocessing, noise and novelty. The
 * input {@code features} is rows × columns of doubles, and the output {@code cluster} has a label
 * for each row.
 */
public final class Onnx {
  private Onnx() {}

  /**
   * Writes the file, whole or not at all.
   *
   * @throws IllegalArgumentException naming the step or method that cannot be exported
   */
  public static void export(ClusterModel model, Path file) throws IOException {
    byte[] bytes = Export.of(ModelFile.bytesOf(model::save));
    AtomicFile.write(Objects.requireNonNull(file, "file"), out -> out.write(bytes));
  }

  /** Writes to a stream, and leaves it open. */
  public static void export(ClusterModel model, OutputStream out) throws IOException {
    out.write(Export.of(ModelFile.bytesOf(model::save)));
  }
}
