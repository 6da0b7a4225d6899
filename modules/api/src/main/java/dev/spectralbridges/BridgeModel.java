package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.features.FeatureMap;
import dev.spectralbridges.format.ModelFile;
import dev.spectralbridges.format.ModelInput;
import dev.spectralbridges.kernels.Centres;
import dev.spectralbridges.kernels.Points;
import dev.spectralbridges.kernels.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Labels new points by their nearest cell. It carries its preprocessing, so points come in the
 * columns and units of the training data.
 *
 * <p>A model is immutable, thread-safe and on the heap, and uses no native library. Every method
 * that takes points throws {@link IllegalArgumentException} for a wrong length, NaN or infinity.
 */
public final class BridgeModel {
  private static final String KIND = "bridges";

  private final FeatureMap map;
  private final Centres centres;
  private final CellTable table;
  private final Scratch.Pool pool;

  BridgeModel(FeatureMap map, Centres centres, CellTable table) {
    this.map = map;
    this.centres = centres;
    this.table = table;
    pool = new Scratch.Pool(map, centres);
  }

  /**
   * Reads a model file.
   *
   * @throws IOException saying whether the file is cut short, damaged or of a newer format
   */
  public static BridgeModel load(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a model file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return ModelFile.read(in, file.toString(), KIND, BridgeModel::parse);
    }
  }

  /** Reads a model from a stream, to its end, and leaves the stream open. */
  public static BridgeModel load(InputStream in) throws IOException {
    return ModelFile.read(in, "the stream", KIND, BridgeModel::parse);
  }

  private static BridgeModel parse(ModelInput in) throws IOException {
    FeatureMap map = FeatureMap.read(in);
    int cells = in.readCount("the number of cells");
    float[] centres = in.readFloats("the centres", (long) cells * map.outputs());
    CellTable table = CellTable.read(in, cells);
    return new BridgeModel(map, new Centres(centres, map.outputs()), table);
  }

  /** Writes a model file, whole or not at all. */
  public void save(Path file) throws IOException {
    AtomicFile.write(file, this::save);
  }

  /** Writes the bytes of a model file, and leaves the stream open. */
  public void save(OutputStream out) throws IOException {
    ModelFile.write(
        out,
        KIND,
        body -> {
          map.write(body);
          body.writeInt(centres.count());
          body.writeFloats(centres.values());
          table.write(body);
        });
  }

  /** Returns the number of clusters. */
  public int clusters() {
    return table.clusters();
  }

  /** Returns the number of cells, which with the columns sets the cost of predicting. */
  public int cells() {
    return centres.count();
  }

  /** Returns the number of values in a point. */
  public int columns() {
    return map.inputs();
  }

  /** Returns the names of the training columns, or an empty list if they had none. */
  public List<String> columnNames() {
    return map.columnNames();
  }

  /** Returns a point's cluster. It takes no lock and, after the first calls, allocates nothing. */
  public int predict(double[] point) {
    Scratch scratch = pool.take();
    try {
      return cluster(map.map(point, scratch.row, scratch.spare), scratch);
    } finally {
      pool.give(scratch);
    }
  }

  /** Returns a point's cluster. It takes no lock and, after the first calls, allocates nothing. */
  public int predict(float[] point) {
    Scratch scratch = pool.take();
    try {
      return cluster(map.map(point, scratch.row, scratch.spare), scratch);
    } finally {
      pool.give(scratch);
    }
  }

  private int cluster(float[] mapped, Scratch scratch) {
    return table.cluster(centres.nearest(mapped, 0, scratch.distances));
  }

  /** Returns a point's cluster with its confidence and remoteness. */
  public Prediction assess(double[] point) {
    Scratch scratch = pool.take();
    try {
      return prediction(map.map(point, scratch.row, scratch.spare), scratch);
    } finally {
      pool.give(scratch);
    }
  }

  /** Returns a point's cluster with its confidence and remoteness. */
  public Prediction assess(float[] point) {
    Scratch scratch = pool.take();
    try {
      return prediction(map.map(point, scratch.row, scratch.spare), scratch);
    } finally {
      pool.give(scratch);
    }
  }

  private Prediction prediction(float[] mapped, Scratch scratch) {
    int cell = centres.nearest(mapped, 0, scratch.distances);
    return new Prediction(table, cell, table.remoteness(cell, centres.distance(mapped, 0, cell)));
  }

  /** Returns the cluster of each row, working on the calling thread. */
  public int[] predict(Matrix points) {
    return predict(points, 1);
  }

  /** Returns the cluster of each row, working on at most this many threads. */
  public int[] predict(Matrix points, int threads) {
    int[] labels = findCells(points, threads, null);
    for (int row = 0; row < labels.length; row++) {
      labels[row] = table.cluster(labels[row]);
    }
    return labels;
  }

  /**
   * Returns each row's cluster, confidence and remoteness, working on at most this many threads.
   */
  public Predictions assess(Matrix points, int threads) {
    float[] remoteness = new float[points.rows()];
    return new Predictions(table, findCells(points, threads, remoteness), remoteness);
  }

  private record Buffers(FeatureMap.Blocks blocks, Centres.Search search) {}

  private int[] findCells(Matrix points, int threads, float @Nullable [] remoteness) {
    map.requireMatching(points);
    int blockRows = Points.blockRows(points.columns());
    int[] cells = new int[points.rows()];
    try (Workers workers = Workers.reading(points, Checks.atLeast(1, "threads", threads), null)) {
      workers.forEach(
          Math.ceilDiv(points.rows(), blockRows),
          () -> new Buffers(map.new Blocks(points), centres.new Search(blockRows)),
          (buffers, block) -> {
            float[] rows = buffers.search().rows;
            int count = buffers.blocks().map(block, rows);
            int first = block * blockRows;
            buffers.search().assign(count, cells, first);
            for (int r = 0; remoteness != null && r < count; r++) {
              int cell = cells[first + r];
              double distance = centres.distance(rows, r * centres.columns(), cell);
              remoteness[first + r] = table.remoteness(cell, distance);
            }
          });
    }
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
