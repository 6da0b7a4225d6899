package dev.spectralbridges.spark.serving;

import dev.spectralbridges.serving.Predictor;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A model that travels to executors as the bytes of its file. */
final class SharedModel implements Serializable {
  private static final long serialVersionUID = 1;

  final byte[] file;
  private transient volatile @Nullable Predictor strict;
  private transient volatile @Nullable Predictor lenient;

  SharedModel(byte[] file, String source) {
    this.file = file;
    load(source);
  }

  private Predictor load(String source) {
    try {
      Predictor loaded = Predictor.load(file);
      lenient = loaded.lenient();
      strict = loaded;
      return loaded;
    } catch (IOException e) {
      throw new UncheckedIOException(
          String.valueOf(e.getMessage()).replace("the array", source), e);
    }
  }

  Predictor get(boolean takesGaps) {
    Predictor known = takesGaps ? lenient : strict;
    if (known != null) {
      return known;
    }
    Predictor loaded = load("the model");
    return takesGaps ? loaded.lenient() : loaded;
  }
}
