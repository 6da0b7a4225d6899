package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Labeller;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.updating.Edits;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.model.CellModel;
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

  /** Tells whether points get a novelty, and the model can be updated: from format 4 on. */
  public boolean hasNovelty() {
    return table.hasNovelty();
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
    return new Prediction(cells.place(cells.finder().locate(point)));
  }

  /** Returns a point's cluster with its confidence and remoteness. */
  public Prediction assess(float[] point) {
    return new Prediction(cells.place(cells.finder().locate(point)));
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
    return new Predictions(
        locator().place(Objects.requireNonNull(points, "points"), table, threads));
  }

  /** Returns the names that clusters were given, by their numbers. */
  public Map<Integer, String> names() {
    return table.corrections().names();
  }

  /**
   * Returns this model with a name for a cluster, or without one if the name is empty. Names last
   * through updates and refits.
   *
   * @throws IllegalArgumentException if there is no such cluster
   */
  public BridgeModel withName(int cluster, String name) {
    return new BridgeModel(Edits.name(cells, cluster, Objects.requireNonNull(name, "name")));
  }

  /**
   * Returns this model with some clusters joined under the number of the first. No other number
   * moves, and the clusters stay joined through updates and refits.
   *
   * @throws IllegalArgumentException if one of them is no cluster, or is named twice
   */
  public BridgeModel merge(int cluster, int... others) {
    return new BridgeModel(Edits.merge(cells, cluster, others));
  }

  /**
   * Returns this model with a cluster cut in two. The larger part keeps the number and the name,
   * and the other gets a number that was never used. A merged cluster comes apart where it was
   * joined.
   *
   * @throws IllegalArgumentException if there is no such cluster, or it has only one cell
   */
  public BridgeModel split(int cluster) {
    return new BridgeModel(Edits.split(cells, cluster));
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
