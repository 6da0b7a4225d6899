package dev.spectralbridges.methods;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.SiteModel;
import dev.spectralbridges.serving.model.StoredModel;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Opens the model file of any method, Spectral Bridges included. */
public final class Models {
  private Models() {}

  /**
   * Reads a model file.
   *
   * @throws IOException saying whether the file is cut short, damaged or of a newer format
   */
  public static ClusterModel load(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(ModelFile.open(file))) {
      // Only BridgeModel can make one of its own. A pipe cannot be opened again.
      return Files.isRegularFile(file) && ModelFile.seemsToHold(in, CellModel.KIND)
          ? BridgeModel.load(file)
          : read(in, file.toString());
    }
  }

  /** Reads a model from a stream, to its end, and leaves the stream open. */
  public static ClusterModel load(InputStream in) throws IOException {
    return read(new BufferedInputStream(Objects.requireNonNull(in, "in")), "the stream");
  }

  private static ClusterModel read(InputStream in, String source) throws IOException {
    if (ModelFile.seemsToHold(in, CellModel.KIND)) {
      return BridgeModel.load(in);
    }
    ModelInput body = ModelFile.body(in, source);
    ClusterModel model =
        switch (body.kind()) {
          case MeanShiftModel.KIND -> MeanShiftModel.parse(body);
          case LaplacianKModesModel.KIND -> LaplacianKModesModel.parse(body);
          case SiteModel.MIXTURE -> new GaussianMixtureModel((SiteModel) StoredModel.read(body));
          default -> new ServedModel(StoredModel.read(body));
        };
    body.requireEnd();
    return model;
  }
}
