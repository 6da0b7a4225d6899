package dev.spectralbridges.spark;

import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.serving.format.ModelFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Fitted preprocessing that travels to executors as bytes, and is parsed once on each. */
final class PortableMap implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String KIND = "features";

  private final byte[] bytes;
  private final double weightUnit;
  private final String column;
  private transient volatile @Nullable FeatureMap map;

  /** Takes the preprocessing of a session, for the column of this name. */
  PortableMap(Session session, String column) {
    FeatureMap fitted = session.features().map();
    bytes = ModelFile.bytesOf(out -> ModelFile.write(out, KIND, fitted::write));
    weightUnit = session.weightUnit();
    this.column = column;
  }

  Iterator<Block> apply(RawBlock block) {
    FeatureMap known = map;
    if (known == null) {
      try {
        known = ModelFile.read(new ByteArrayInputStream(bytes), "the task", KIND, FeatureMap::read);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      map = known;
    }
    return block.preprocess(known, weightUnit, column);
  }
}
