package dev.spectralbridges.validation;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.EstimatorBuilder;
import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.fitting.SharedOptions;
import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.validation.affinity.Accuracy;
import dev.spectralbridges.validation.indices.Groups;
import dev.spectralbridges.validation.indices.Refit;
import dev.spectralbridges.validation.indices.Spread;
import dev.spectralbridges.validation.indices.Widths;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Judges clusterings from any source by the data alone, with Euclidean distances between the
 * preprocessed rows. Give it the preprocessing of the fit.
 *
 * <p>Labels are any numbers from 0 up. A negative label is noise: the row takes part in the
 * preprocessing and in no cluster. Sparse rows need {@link Builder#pca}.
 *
 * <p>A validator is immutable, and its results are the same for any number of threads. Its methods
 * throw what {@link Clusterer#fit} throws.
 */
public final class Validator {
  static final Preprocessing NO_PREPROCESSING = new Preprocessing(false, false, 0, 0, 0, 0);

  private final Settings settings;
  private final int references;
  private final Accuracy accuracy;

  private Validator(Builder builder) {
    settings = builder.shared.settings();
    references = Checks.atLeast(2, "references", builder.references);
    Checks.option(
        builder.epsilon >= 0.002 && builder.epsilon <= 0.5,
        "epsilon",
        builder.epsilon,
        "from 0.002 to 0.5");
    accuracy = new Accuracy(builder.epsilon, builder.alwaysSample);
  }

  /** Starts with the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the silhouette of two or more clusters, in time n²·d and memory n. */
  public Silhouette silhouette(Matrix points, int[] labels) {
    Groups groups = groups(points, labels).requireSeveral("the silhouette");
    return run(points, session -> new Silhouette(Widths.of(session, groups)));
  }

  /**
   * Returns the index of Davies and Bouldin (1979) for two or more clusters; lower is better. For
   * each cluster it takes the worst ratio of its radius plus another's to the distance of their
   * means, and averages these. As in scikit-learn, clusters with the same mean are not compared.
   */
  public double daviesBouldin(Matrix points, int[] labels) {
    Groups groups = groups(points, labels).requireSeveral("the Davies-Bouldin index");
    return run(points, session -> spread(session, groups).daviesBouldin(session.workers()));
  }

  /** Returns the sum of the squared distances of the rows to the means of their clusters. */
  public double inertia(Matrix points, int[] labels) {
    Groups groups = groups(points, labels);
    return run(
        points,
        session -> spread(session, groups).inertia() * Math.pow(session.features().step(), 2));
  }

  /**
   * Clusters the rows for each k from {@code fewest} to {@code most}.
   *
   * @param method gives the clusterer for a k. It gets a copy of the rows that is already
   *     preprocessed, so it should have no preprocessing of its own.
   */
  public Elbow elbow(Matrix points, int fewest, int most, IntFunction<? extends Clusterer> method) {
    return run(points, session -> new Sweep(session, space(session), fewest, most, method).elbow());
  }

  /** Does {@link #elbow} for the rows and for each of the {@link Builder#references}. */
  public Gap gap(Matrix points, int fewest, int most, IntFunction<? extends Clusterer> method) {
    return run(
        points,
        session -> new Sweep(session, space(session), fewest, most, method).gap(references));
  }

  /**
   * Returns each row's affinities, with the means of the clusters as sites. That suits convex
   * clusters. Cells are clipped to the bounding box of the rows. If the means span fewer dimensions
   * than the rows, rows are first projected on the principal axes of the means. In up to three
   * dimensions the result is exact; beyond, it is sampled.
   */
  public Affinities affinities(Matrix points, int[] labels) {
    Groups groups = groups(points, labels);
    return site(points, siting -> siting.atMeans(groups, new double[groups.count()], 0));
  }

  /**
   * Returns the affinities in a power diagram, where a site's weight is subtracted from the squared
   * distance to it. A row whose cell is empty has affinity 1 to the region that it lies in.
   *
   * @param weights one for each cluster in the order of the labels, as squared lengths
   * @param rowWeight the weight of a row as a site of its own
   */
  public Affinities affinities(Matrix points, int[] labels, double[] weights, double rowWeight) {
    Groups groups = groups(points, labels);
    return site(points, siting -> siting.atMeans(groups, weights, rowWeight));
  }

  /** Returns the affinities to these sites, such as medoids, in the columns of the rows. */
  public Affinities affinities(Matrix points, double[][] centres) {
    return site(points, siting -> siting.atCentres(centres));
  }

  /**
   * Returns the affinities to clusters of any shape: the sites are the centres of the model's
   * cells, and their shares are added up by cluster. Beyond three dimensions, a row takes its 12
   * nearest. The preprocessing is the model's, not this validator's.
   */
  public Affinities affinities(Matrix points, BridgeModel model) {
    return site(points, siting -> siting.atCells(model));
  }

  /**
   * Returns a clusterer that fits a method on 5√n rows and labels the rest from them. Three
   * quarters of these are stable among k-means++ seeds and one quarter is not, as far as the data
   * have such rows.
   *
   * @param seeds the number of seeds, which should be about the number of clusters
   * @param method gets rows that are already preprocessed, as in {@link #elbow}
   */
  public Clusterer active(int seeds, Clusterer method, Extension extension) {
    Checks.atLeast(1, "seeds", seeds);
    Objects.requireNonNull(method, "method");
    Objects.requireNonNull(extension, "extension");
    return points ->
        run(points, session -> new Active(session, space(session), seeds).fit(method, extension));
  }

  /**
   * Returns a clusterer that runs several methods, and then k-means on their labels as indicator
   * columns. The methods get rows that are already preprocessed, as in {@link #elbow}.
   */
  public Clusterer consensus(int clusters, List<? extends Clusterer> methods) {
    Checks.atLeast(1, "clusters", clusters);
    Checks.atLeast(1, "the number of methods", methods.size());
    List<Clusterer> members = List.copyOf(methods);
    return points ->
        run(
            points,
            session -> {
              try (Matrix rows = space(session).matrix(session.features().points())) {
                return Vote.of(session, rows, clusters, members);
              }
            });
  }

  /** Returns the name of the kernel in use, such as {@code vector-512} or {@code scalar}. */
  public String kernel() {
    return Kernels.name();
  }

  private static Groups groups(Matrix points, int[] labels) {
    return new Groups(
        Objects.requireNonNull(labels, "labels"), Objects.requireNonNull(points, "points").rows());
  }

  private Affinities site(Matrix points, Function<Siting, Affinities> work) {
    return run(points, session -> work.apply(new Siting(session, accuracy)));
  }

  private Refit space(Session session) {
    return new Refit(session, settings.preprocessing());
  }

  private static Spread spread(Session session, Groups groups) {
    return new Spread(session.features().points(), groups, session.workers());
  }

  private <T> T run(Matrix points, Function<Session, T> work) {
    return Session.run(settings, points, null, work);
  }

  /** The options of a {@link Validator}. */
  public static final class Builder implements EstimatorBuilder<Builder> {
    private int references = 20;
    private double epsilon = 0.04;
    private boolean alwaysSample;
    private final SharedOptions shared = new SharedOptions();

    private Builder() {}

    @Override
    public Builder standardize(boolean on) {
      return shared.standardize(this, on);
    }

    @Override
    public Builder prepare(boolean on) {
      return shared.prepare(this, on);
    }

    @Override
    public Builder columnWeight(String column, double weight) {
      return shared.columnWeight(this, column, weight);
    }

    @Override
    public Builder geo(boolean on) {
      return shared.geo(this, on);
    }

    @Override
    public Builder normalize(boolean on) {
      return shared.normalize(this, on);
    }

    @Override
    public Builder pca(int components) {
      return shared.pca(this, components);
    }

    /** Sets the number of uniform data sets of the gap statistic. The default is 20. */
    public Builder references(int count) {
      references = count;
      return this;
    }

    /**
     * Sets the error of a sampled affinity, which takes 1.6/ε² samples. Of independent samples, 99%
     * would stay within it. The default is 0.04.
     */
    public Builder epsilon(double error) {
      epsilon = error;
      return this;
    }

    /** Samples affinities even where they could be exact, so that the two can be compared. */
    public Builder alwaysSample(boolean on) {
      alwaysSample = on;
      return this;
    }

    @Override
    public Builder seed(long seed) {
      return shared.seed(this, seed);
    }

    @Override
    public Builder threads(int n) {
      return shared.threads(this, n);
    }

    @Override
    public Builder executor(Executor executor) {
      return shared.executor(this, executor);
    }

    @Override
    public Builder progress(ProgressListener listener) {
      return shared.progress(this, listener);
    }

    /**
     * Returns the validator.
     *
     * @throws IllegalArgumentException naming an option, its value and what is allowed
     */
    public Validator build() {
      return new Validator(this);
    }
  }
}
