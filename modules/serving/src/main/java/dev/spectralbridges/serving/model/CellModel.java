package dev.spectralbridges.serving.model;

import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Placement;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.format.ModelInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/**
 * A model of Spectral Bridges. {@code BridgeModel} does not show it, so the project's other modules
 * go through the bytes of its file.
 */
public final class CellModel implements StoredModel {
  public static final String KIND = "bridges";

  private final EuclideanFinder finder;
  private final CellTable table;

  /** Made for the first single point. A race only makes two, and its fields are final. */
  private @Nullable Shortcut shortcut;

  private boolean prepared;

  public CellModel(EuclideanFinder finder, CellTable table) {
    this.finder = finder;
    this.table = table;
  }

  @Override
  public EuclideanFinder finder() {
    return finder;
  }

  public CellTable table() {
    return table;
  }

  private @Nullable Shortcut shortcut() {
    if (!prepared) {
      shortcut = Shortcut.of(finder, table);
      prepared = true;
    }
    return shortcut;
  }

  @Override
  public int predict(double[] point) {
    Shortcut quick = shortcut();
    return labelAndRelease(quick == null ? finder.locate(point) : quick.locate(point));
  }

  @Override
  public int predict(float[] point) {
    Shortcut quick = shortcut();
    return labelAndRelease(quick == null ? finder.locate(point) : quick.locate(point));
  }

  static CellModel parse(ModelInput in) throws IOException {
    EuclideanFinder finder = EuclideanFinder.read(in);
    return new CellModel(finder, CellTable.read(in, finder.count(), finder.denseMap()));
  }

  /** Returns the cells of what writes such a model. */
  public static CellModel of(ModelFile.Writer model) {
    try {
      return (CellModel)
          StoredModel.read(new ByteArrayInputStream(ModelFile.bytesOf(model)), "the model", KIND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public int clusters() {
    return table.clusters();
  }

  @Override
  public int label(int site, double distance) {
    return table.cluster(site);
  }

  @Override
  public int label(Scratch found, float[] full, int offset) {
    return table.label(found.site, found.distance, full, offset);
  }

  /** Returns all that is known of what the finder has found, and releases that. */
  public Placement place(Scratch found) {
    Placement place = table.place(found.site, found.distance, found.full, 0);
    found.release();
    return place;
  }

  @Override
  public void save(OutputStream out) throws IOException {
    ModelFile.write(
        out,
        KIND,
        body -> {
          finder.write(body);
          table.write(body);
        });
  }
}
