package dev.spectralbridges.serving;

import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.features.NamedPoint;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.Rowwise;
import dev.spectralbridges.serving.model.Scratch;
import dev.spectralbridges.serving.model.StoredModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Labels points with a saved model of Spectral Bridges, k-means, k-medoids, k-center, a Gaussian
 * mixture or HDBSCAN. The training rows get exactly the labels of the fit.
 *
 * <p>A predictor is immutable: share it between threads, and replace it by writing a volatile
 * field. It needs no warming up. Points come in the columns and units of the training data, and
 * every method that takes one throws {@link IllegalArgumentException} for a wrong length, NaN or
 * infinity.
 *
 * <pre>{@code
 * Predictor predictor = Predictor.load(Path.of("customers.bridges"));
 * int cluster = predictor.predict(new double[] {41, 52000});
 * }</pre>
 */
public final class Predictor {
  final StoredModel model;

  /** Tells one model from another, though each may be loaded many times. */
  final int checksum;

  private final boolean lenient;

  private Predictor(InputStream in, String source) throws IOException {
    this(ModelFile.body(in, source));
  }

  private Predictor(ModelInput body) throws IOException {
    this(StoredModel.read(body), body.checksum(), false);
  }

  private Predictor(StoredModel model, int checksum, boolean lenient) {
    this.checksum = checksum;
    this.model = model;
    this.lenient = lenient;
  }

  /**
   * Reads a model file.
   *
   * @throws IOException saying whether the file is cut short, damaged, of a newer format or of a
   *     kind that is not served
   */
  public static Predictor load(Path file) throws IOException {
    try (InputStream in = ModelFile.open(file)) {
      return new Predictor(in, file.toString());
    }
  }

  /** Reads a model from a stream, to its end, and leaves the stream open. */
  public static Predictor load(InputStream in) throws IOException {
    return new Predictor(in, "the stream");
  }

  /** Reads a model from the bytes of its file. */
  public static Predictor load(byte[] bytes) throws IOException {
    return new Predictor(
        new ByteArrayInputStream(Objects.requireNonNull(bytes, "bytes")), "the array");
  }

  /**
   * Returns a predictor of the same model that takes gaps and categories which it has not seen, as
   * the command does. A gap is NaN, or in a map null or an absent key. A model that was fitted with
   * {@code prepare} fills both from similar training rows. Any other fills a gap with its column's
   * median, if it has those, and counts a new category as none.
   */
  public Predictor lenient() {
    return new Predictor(model, checksum, true);
  }

  /**
   * Returns one more than the highest label: the number of clusters, unless refits have left gaps.
   */
  public int clusters() {
    return model.clusters();
  }

  /** Returns the number of levels, which is 0 unless the fit was asked for them. */
  public int levels() {
    return model instanceof CellModel cells ? cells.table().levels() : 0;
  }

  /** Tells whether points get a novelty: from a model of Spectral Bridges, of format 4 or later. */
  public boolean hasNovelty() {
    return model instanceof CellModel cells && cells.table().hasNovelty();
  }

  /** Returns the names that clusters were given, by their numbers. */
  public Map<Integer, String> names() {
    return model instanceof CellModel cells ? cells.table().corrections().names() : Map.of();
  }

  /** Returns the number of values in a point. */
  public int columns() {
    return inputs().count();
  }

  /** Returns the names of the training columns, or an empty list if they had none. */
  public List<String> columnNames() {
    return inputs().names();
  }

  /**
   * Returns the training data's means, to fill gaps with; empty for sparse data or a model of
   * 0.1.0.
   */
  public double[] columnMeans() {
    return inputs().means().clone();
  }

  /** Returns the training data's medians, or an empty array as for the means. */
  public double[] columnMedians() {
    return inputs().medians().clone();
  }

  /**
   * Returns the values that the model knows for each column of categories. Each is a feature named
   * {@code column=value}.
   */
  public Map<String, List<String>> categories() {
    return inputs().categories();
  }

  /**
   * Returns the method, seed, options and preprocessing that made the model, under the names of the
   * builder's methods. It is empty for a file of format 1 or 2.
   */
  public Map<String, String> settings() {
    return inputs().provenance().settings();
  }

  private Inputs inputs() {
    return model.finder().map().inputs();
  }

  /** Returns a point's cluster, or −1 for noise. It takes no lock and allocates nothing. */
  public int predict(double[] point) {
    return lenient ? model.labelAndRelease(locate(point)) : model.predict(point);
  }

  /** Returns a point's cluster, or −1 for noise. It takes no lock and allocates nothing. */
  public int predict(float[] point) {
    return lenient ? model.labelAndRelease(locate(point)) : model.predict(point);
  }

  /**
   * Returns the cluster of a point whose values go by column name. Other names are passed over. A
   * value is a number, a boolean, an array or list of numbers for a column of lists, or one of a
   * column's {@link #categories}.
   *
   * @throws IllegalArgumentException if a value is missing, or is a category that the model has not
   *     seen, unless this predictor is {@link #lenient}
   */
  public int predict(Map<String, ?> values) {
    return predict(point(values));
  }

  /** Returns the cluster of each point, working on the calling thread. */
  public int[] predict(double[][] points) {
    return Rowwise.predict(points, this::predict);
  }

  /** Returns the cluster of each point, working on the calling thread. */
  public int[] predict(float[][] points) {
    return Rowwise.predict(points, this::predict);
  }

  /** Returns all that the model says about a point. */
  public Assessment assess(double[] point) {
    return new Assessment(this, locate(point));
  }

  /** Returns all that the model says about a point. */
  public Assessment assess(float[] point) {
    return new Assessment(this, locate(point));
  }

  /** Returns all that the model says about a point whose values go by column name. */
  public Assessment assess(Map<String, ?> values) {
    return assess(point(values));
  }

  /** Returns all that the model says about each point. */
  public List<Assessment> assess(double[][] points) {
    return Rowwise.map(points, this::assess);
  }

  /** Returns all that the model says about each point. */
  public List<Assessment> assess(float[][] points) {
    return Rowwise.map(points, this::assess);
  }

  private double[] point(Map<String, ?> values) {
    return NamedPoint.of(inputs(), Objects.requireNonNull(values, "values"), lenient);
  }

  private Scratch locate(double[] point) {
    return lenient ? model.finder().locateWithGaps(point) : model.finder().locate(point);
  }

  private Scratch locate(float[] point) {
    for (int j = 0; lenient && j < Objects.requireNonNull(point, "point").length; j++) {
      if (Float.isNaN(point[j])) {
        double[] wide = new double[point.length];
        Arrays.setAll(wide, column -> point[column]);
        return locate(wide);
      }
    }
    return model.finder().locate(point);
  }

  @Override
  public String toString() {
    return "Predictor[clusters=%d, columns=%d]".formatted(clusters(), columns());
  }
}
