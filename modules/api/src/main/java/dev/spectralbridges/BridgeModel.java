package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Labeller;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.CellTable;
import dev.spectralbridges.serving.model.Scratch;
import dev.spectralbridges.serving.model.StoredModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Labels new points by their nearest cell. */
public final class BridgeModel implements ClusterModel {
  private final CellModel cells;
  private final CellTable table;

  /**
   * The vector kernels take long to start, so they wait for the first matrix. A race only makes
   * two.
   */
  private volatile @Nullable Locator locator;

  private volatile @Nullable Labeller labeller;

  BridgeModel(CellModel cells) {
    this.cells = cells;
    table = cells.table();
  }

  /**
   * Reads a model file.
   *
   * @throws IOException saying whether the file is cut short, damaged or of a newer format
   */
  public static BridgeModel load(Path file) throws IOException {
    try (InputStream in = ModelFile.open(file)) {
      return new BridgeModel((CellModel) StoredModel.read(in, file.toString(), CellModel.KIND));
    }
  }

  /** Reads a model from a stream, to its end, and leaves the stream open. */
  public static BridgeModel load(InputStream in) throws IOException {
    return new BridgeModel((CellModel) StoredModel.read(in, "the stream", CellModel.KIND));
  }

  @Override
  public void save(OutputStream out) throws IOException {
    cells.save(out);
  }

  @Override
  public int clusters() {
    return table.clusters();
  }

  /** Returns the number of levels, which is 0 unless the fit was asked for them. */
  public int levels() {
    return table.levels();
  }

  /** Tells whether points outside every cluster get the label −1. */
  public boolean marksNoise() {
    return table.marksNoise();
  }

  /** Returns the number of cells, which with the columns sets the cost of predicting. */
  public int cells() {
    return cells.finder().count();
  }

  @Override
  public int columns() {
    return inputs().count();
  }

  @Override
  public List<String> columnNames() {
    return inputs().names();
  }

  @Override
  public double[] columnMeans() {
    return inputs().means().clone();
  }

  @Override
  public Map<String, String> settings() {
    return inputs().provenance().settings();
  }

  @Override
  public double[] columnMedians() {
    return inputs().medians().clone();
  }

  private Inputs inputs() {
    return cells.finder().map().inputs();
  }

  /** Returns a point's cluster. It takes no lock and, after the first calls, allocates nothing. */
  @Override
  public int predict(double[] point) {
    return cells.predict(point);
  }

  /** Returns a point's cluster. It takes no lock and, after the first calls, allocates nothing. */
  @Override
  public int predict(float[] point) {
    return cells.predict(point);
  }

  /** Returns a point's cluster with its confidence and remoteness. */
  public Prediction assess(double[] point) {
    return prediction(cells.finder().locate(point));
  }

  /** Returns a point's cluster with its confidence and remoteness. */
  public Prediction assess(float[] point) {
    return prediction(cells.finder().locate(point));
  }

  private Prediction prediction(Scratch found) {
    Prediction prediction =
        new Prediction(table, found.site, table.remoteness(found.site, found.distance));
    found.release();
    return prediction;
  }

  private Locator locator() {
    Locator known = locator;
    if (known == null) {
      known = new Locator(cells.finder());
      locator = known;
    }
    return known;
  }

  @Override
  public int[] predict(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    Labeller known = labeller;
    if (known == null) {
      known = Labeller.of(cells);
      labeller = known;
    }
    return known.labels(points, threads);
  }

  /**
   * Returns each row's cluster, confidence and remoteness, working on at most this many threads.
   */
  public Predictions assess(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    float[] remoteness = new float[points.rows()];
    int[] cellOfRow =
        locator()
            .nearest(
                points,
                threads,
                (row, cell, distance) -> remoteness[row] = table.remoteness(cell, distance));
    return new Predictions(table, cellOfRow, remoteness);
  }

  CellModel stored() {
    return cells;
  }

  CellTable table() {
    return table;
  }

  @Override
  public String toString() {
    return "BridgeModel[clusters=%d, cells=%d, columns=%d]"
        .formatted(clusters(), cells(), columns());
  }
}
