package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.methods.kmodes.Mapping;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.format.ModelInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A fitted {@link LaplacianKModes}. A new point gets the assignment that minimises the objective
 * when it is joined to its nearest training rows and all else is held fixed. The model and its file
 * hold the preprocessed training rows.
 */
public final class LaplacianKModesModel implements ClusterModel {
  static final String KIND = "kmodes";

  private final Mapping mapping;

  /** The modes keep the order of the fit, so that ties fall as they did there. */
  private final int[] clusterOfMode;

  LaplacianKModesModel(Mapping mapping, int[] clusterOfMode) {
    this.mapping = mapping;
    this.clusterOfMode = clusterOfMode;
  }

  /**
   * Reads a model file.
   *
   * @throws IOException saying whether the file is cut short, damaged, of a newer format or of
   *     another method
   */
  public static LaplacianKModesModel load(Path file) throws IOException {
    return ModelFile.read(file, KIND, LaplacianKModesModel::parse);
  }

  /** Reads a model from a stream, to its end, and leaves the stream open. */
  public static LaplacianKModesModel load(InputStream in) throws IOException {
    return ModelFile.read(in, "the stream", KIND, LaplacianKModesModel::parse);
  }

  static LaplacianKModesModel parse(ModelInput in) throws IOException {
    Mapping mapping = Mapping.read(in);
    int k = mapping.space().sites().count();
    int[] clusters = in.readInts("the clusters", k, 0, k - 1);
    if (Arrays.stream(clusters).distinct().count() < k) {
      throw in.invalid("two modes have the same cluster");
    }
    return new LaplacianKModesModel(mapping, clusters);
  }

  @Override
  public void save(OutputStream out) throws IOException {
    ModelFile.write(
        out,
        KIND,
        body -> {
          mapping.write(body);
          body.writeInts(clusterOfMode);
        });
  }

  /** Returns the number of modes, whether or not a training row fell to each. */
  @Override
  public int clusters() {
    return clusterOfMode.length;
  }

  @Override
  public int columns() {
    return mapping.space().sites().map().inputs();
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
    return mapping.space().sites().finder().map().inputs();
  }

  @Override
  public int predict(double[] point) {
    return clusterOfMode[mapping.label(mapping.space().probe(point))];
  }

  @Override
  public int[] predict(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    int[] labels = new int[points.rows()];
    mapping
        .space()
        .probeAll(
            points, threads, (point, row) -> labels[row] = clusterOfMode[mapping.label(point)]);
    return labels;
  }

  /** Returns a point's share in each cluster. The shares sum to 1. */
  public double[] probabilities(double[] point) {
    return byCluster(mapping.assign(mapping.space().probe(point)));
  }

  /** Returns the shares of each row, working on at most this many threads. */
  public double[][] probabilities(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    Memory.requireHeap(
        (24 + 8.0 * clusters()) * points.rows(), "the assignments of " + points.rows() + " rows");
    double[][] all = new double[points.rows()][];
    mapping
        .space()
        .probeAll(points, threads, (point, row) -> all[row] = byCluster(mapping.assign(point)));
    return all;
  }

  /**
   * Returns the natural logarithm of each cluster's density at a point, in the units of the
   * preprocessed rows. A density is a Gaussian of width σ on every training row, weighted by the
   * row's share in the cluster, and integrates to 1. A cluster with no share of any row gives −∞.
   */
  public double[] logDensities(double[] point) {
    return byCluster(mapping.logDensities(mapping.space().probe(point)));
  }

  double[] byCluster(double[] byMode) {
    double[] ordered = new double[byMode.length];
    for (int mode = 0; mode < byMode.length; mode++) {
      ordered[clusterOfMode[mode]] = byMode[mode];
    }
    return ordered;
  }

  @Override
  public String toString() {
    return "LaplacianKModesModel[clusters=%d, columns=%d]".formatted(clusters(), columns());
  }
}
