package dev.spectralbridges.spark;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.model.CellModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A model that travels to executors as the bytes of its file. */
final class PortableModel implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] file;
  private transient volatile @Nullable BridgeModel model;
  private transient volatile @Nullable CellModel cells;

  PortableModel(ModelFile.Writer model) {
    file = ModelFile.bytesOf(model);
  }

  /** Returns the model as it labels single points, sparse ones too. */
  CellModel cells() {
    CellModel known = cells;
    if (known == null) {
      known = CellModel.of(out -> out.write(file));
      cells = known;
    }
    return known;
  }

  BridgeModel get() {
    BridgeModel known = model;
    if (known == null) {
      try {
        known = BridgeModel.load(new ByteArrayInputStream(file));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      model = known;
    }
    return known;
  }
}
