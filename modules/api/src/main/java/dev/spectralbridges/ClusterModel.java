package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.serving.model.Rowwise;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Labels new points. It carries its preprocessing, so points come in the columns and units of the
 * training data.
 *
 * <p>A model is immutable, thread-safe and on the heap, and uses no native library. Every method
 * that takes points throws {@link IllegalArgumentException} for a wrong length, NaN or infinity.
 * Only a matrix may have gaps, and only for a model that was fitted with {@code prepare}.
 */
public interface ClusterModel {
  /**
   * Returns one more than the highest label: the number of clusters, unless refits have left gaps.
   */
  int clusters();

  /** Returns the number of values in a point. */
  int columns();

  /** Returns the names of the training columns, or an empty list if they had none. */
  List<String> columnNames();

  /**
   * Returns the training data's means, to fill gaps with; empty for sparse data or a model of
   * 0.1.0.
   */
  default double[] columnMeans() {
    return new double[0];
  }

  /** Returns the training data's medians, or an empty array as for the means. */
  default double[] columnMedians() {
    return new double[0];
  }

  /** Returns a point's cluster, or −1 if the model marks noise and the point is that. */
  int predict(double[] point);

  /** Returns a point's cluster, or −1 if the model marks noise and the point is that. */
  default int predict(float[] point) {
    double[] wide = new double[Objects.requireNonNull(point, "point").length];
    for (int j = 0; j < wide.length; j++) {
      wide[j] = point[j];
    }
    return predict(wide);
  }

  /** Returns the cluster of each row, working on the calling thread. */
  default int[] predict(Matrix points) {
    return predict(points, 1);
  }

  /** Returns the cluster of each row, working on the calling thread. */
  default int[] predict(double[][] points) {
    return Rowwise.predict(points, this::predict);
  }

  /** Returns the cluster of each row, working on the calling thread. */
  default int[] predict(float[][] points) {
    return Rowwise.predict(points, this::predict);
  }

  /**
   * Returns the cluster of each row, working on at most this many threads. If both the matrix and
   * the model have column names, those decide: the order may differ, and other columns are passed
   * over.
   */
  int[] predict(Matrix points, int threads);

  /**
   * Returns the method, seed, options and preprocessing that made the model, under the names of the
   * builder's methods: for instance {@code {clusters=3, method=kmeans, seed=0, standardize=true,
   * …}}. An option that was left to the method to choose is absent. The map is empty for a model
   * from a file of format 1 or 2.
   */
  default Map<String, String> settings() {
    return Map.of();
  }

  /**
   * Labels rows, and returns the mean and the most typical of those in each cluster. The means are
   * in the columns of the matrix.
   */
  default List<ClusterProfile> profiles(Matrix points) {
    return ClusterProfile.of(points, predict(points), Preprocessing.keptIn(settings()));
  }

  /** Labels the rows of an array, and returns the profile of each cluster. */
  default List<ClusterProfile> profiles(double[][] points) {
    return Copied.use(points, this::profiles);
  }

  /** Labels the rows of an array, and returns the profile of each cluster. */
  default List<ClusterProfile> profiles(float[][] points) {
    return Copied.use(points, this::profiles);
  }

  /** Writes a model file, whole or not at all. */
  default void save(Path file) throws IOException {
    AtomicFile.write(Objects.requireNonNull(file, "file"), this::save);
  }

  /** Writes the bytes of a model file, and leaves the stream open. */
  void save(OutputStream out) throws IOException;
}
