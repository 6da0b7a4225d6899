package dev.spectralbridges.cli.input;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.methods.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a model that an argument names. */
public final class ModelOption {
  private ModelOption() {}

  /** Opens a model of Spectral Bridges, for a command that takes no other. */
  public static BridgeModel loadBridges(Path file, String command) {
    if (load(file) instanceof BridgeModel model) {
      return model;
    }
    throw new IllegalArgumentException(
        "%s needs a model of Spectral Bridges, and %s is of another method; fit one with cluster --model and no --method"
            .formatted(command, file));
  }

  public static ClusterModel load(Path file) {
    if (Files.notExists(file)) {
      throw new IllegalArgumentException(file + ": no such file");
    }
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException(file + ": this is a folder, not a model");
    }
    try {
      return Models.load(file);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
