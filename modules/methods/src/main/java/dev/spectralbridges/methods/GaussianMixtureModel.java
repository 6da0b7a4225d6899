package dev.spectralbridges.methods;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.Labeller;
import dev.spectralbridges.methods.mixture.Density;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.model.MixtureFinder;
import dev.spectralbridges.serving.model.Scratch;
import dev.spectralbridges.serving.model.SiteModel;
import dev.spectralbridges.serving.model.StoredModel;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A fitted {@link GaussianMixture}: labels a point by its most probable component. */
public final class GaussianMixtureModel implements ClusterModel {
  private final SiteModel stored;
  private final MixtureFinder finder;
  private final int[] clusterOfComponent;

  /** Made for the first matrix. A race only makes two. */
  private volatile @Nullable Labeller labeller;

  GaussianMixtureModel(SiteModel stored) {
    this.stored = stored;
    finder = (MixtureFinder) stored.finder();
    clusterOfComponent = stored.clusterOfSite();
  }

  /**
   * Reads a model file.
   *
   * @throws IOException saying whether the file is cut short, damaged, of a newer format or of
   *     another method
   */
  public static GaussianMixtureModel load(Path file) throws IOException {
    try (InputStream in = ModelFile.open(file)) {
      return read(in, file.toString());
    }
  }

  /** Reads a model from a stream, to its end, and leaves the stream open. */
  public static GaussianMixtureModel load(InputStream in) throws IOException {
    return read(in, "the stream");
  }

  private static GaussianMixtureModel read(InputStream in, String source) throws IOException {
    return new GaussianMixtureModel((SiteModel) StoredModel.read(in, source, SiteModel.MIXTURE));
  }

  @Override
  public void save(OutputStream out) throws IOException {
    stored.save(out);
  }

  /** Returns the number of components, whether or not a training row fell to each. */
  @Override
  public int clusters() {
    return clusterOfComponent.length;
  }

  @Override
  public int columns() {
    return finder.map().inputs().count();
  }

  @Override
  public List<String> columnNames() {
    return finder.map().inputs().names();
  }

  @Override
  public double[] columnMeans() {
    return finder.map().inputs().means().clone();
  }

  @Override
  public Map<String, String> settings() {
    return finder.map().inputs().provenance().settings();
  }

  @Override
  public double[] columnMedians() {
    return finder.map().inputs().medians().clone();
  }

  @Override
  public int predict(double[] point) {
    return stored.predict(point);
  }

  @Override
  public int[] predict(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    Labeller known = labeller;
    if (known == null) {
      known = new Density(finder).labeller(stored);
      labeller = known;
    }
    return known.labels(points, threads);
  }

  /** Returns the probability of each cluster for a point. Those below about 1e-13 are 0. */
  public double[] probabilities(double[] point) {
    double[] ofComponents = new double[clusters()];
    normalize(point, ofComponents);
    return inOrder(ofComponents);
  }

  private double normalize(double[] point, double[] probabilities) {
    Scratch found = finder.locate(point);
    double logDensity = finder.normalize(found, probabilities);
    found.release();
    return logDensity;
  }

  /** Returns the probabilities for each row, working on at most this many threads. */
  public double[][] probabilities(Matrix points, int threads) {
    Objects.requireNonNull(points, "points");
    Memory.requireHeap(
        (24 + 8.0 * clusters()) * points.rows(), "the probabilities of " + points.rows() + " rows");
    double[][] all = new double[points.rows()][];
    new Density(finder)
        .score(
            points,
            threads,
            (batch, first, count) -> {
              double[] scores = new double[clusters()];
              for (int r = 0; r < count; r++) {
                int row = r;
                Arrays.setAll(scores, c -> batch.probability(row, c));
                finder.normalize(scores);
                all[first + r] = inOrder(scores);
              }
            });
    return all;
  }

  private double[] inOrder(double[] ofComponents) {
    double[] probabilities = new double[clusters()];
    for (int c = 0; c < probabilities.length; c++) {
      probabilities[clusterOfComponent[c]] = ofComponents[c];
    }
    return probabilities;
  }

  /** Returns the natural logarithm of the density at a point, in the units of the fit's means. */
  public double logDensity(double[] point) {
    return normalize(point, new double[clusters()]);
  }

  @Override
  public String toString() {
    return "GaussianMixtureModel[clusters=%d, columns=%d]".formatted(clusters(), columns());
  }
}
