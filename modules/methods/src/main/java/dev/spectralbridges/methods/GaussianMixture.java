package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.methods.mixture.Choice;
import dev.spectralbridges.methods.mixture.MixturePlan;
import dev.spectralbridges.methods.mixture.MixtureSearch;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A mixture of Gaussians, fitted by EM in any of 14 {@linkplain Covariance covariance families}
 * (Celeux and Govaert, 1995). BIC chooses k and the family unless they are given.
 *
 * <p>Unlike in the paper, variances are regularised, so that repeated rows and constant columns
 * have a result. An iteration that would lower the likelihood because of that ends the run instead.
 *
 * @see <a href="https://doi.org/10.1016/0031-3203(94)00125-6">Gaussian parsimonious clustering
 *     models</a>
 */
public final class GaussianMixture implements Clusterer {
  private final Settings settings;
  private final MixturePlan plan;

  private GaussianMixture(Builder builder) {
    settings = builder.settings();
    Checks.option(
        !settings.preprocessing().isGeo(),
        "geo",
        true,
        "left out for a mixture, whose Gaussians do not lie on a globe");
    int k = Checks.count("clusters", builder.clusters);
    int[] labels = builder.labels;
    if (labels != null) {
      int given = countClusters(labels);
      Checks.option(k == 0 || k == given, "clusters", k, "that of the starting labels, " + given);
      k = given;
    }
    int most = Checks.atLeast(1, "mostClusters", builder.mostClusters);
    Double regularization = builder.regularization;
    plan =
        new MixturePlan(
            Math.max(1, k),
            k == 0 ? most : k,
            builder.covariances,
            regularization == null ? null : notNegative("regularization", regularization),
            Checks.atLeast(1, "starts", builder.starts),
            Checks.atLeast(1, "iterations", builder.iterations),
            notNegative("tolerance", builder.tolerance),
            labels);
  }

  private static double notNegative(String name, double value) {
    Checks.option(value >= 0 && Double.isFinite(value), name, value, "finite and at least 0");
    return value;
  }

  private static int countClusters(int[] labels) {
    int k = (int) Arrays.stream(labels).filter(label -> label >= 0).distinct().count();
    Checks.atLeast(1, "the number of clusters in the starting labels", k);
    for (int row = 0; row < labels.length; row++) {
      if (labels[row] < -1 || labels[row] >= k) {
        throw new IllegalArgumentException(
            ("the starting label of row %d (counted from 0) is %d; with %d clusters it must be from"
                    + " 0 to %d, or -1 for none")
                .formatted(row, labels[row], k, k - 1));
      }
    }
    return k;
  }

  /** Returns a builder. Every option has a default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public GaussianMixtureFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public GaussianMixtureFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public GaussianMixtureFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  private GaussianMixtureFit solve(Session session) {
    Matrix matrix = session.matrix();
    int[] labels = plan.labels();
    if (labels != null) {
      Checks.option(
          labels.length == matrix.rows(),
          "the number of starting labels",
          labels.length,
          "that of the rows, " + matrix.rows());
    }
    Choice choice = new MixtureSearch(session, plan).run();
    int[] componentOfRow =
        session
            .monitor()
            .run(
                Stage.LABELLING,
                0,
                0.01,
                () -> choice.density().best(session.features().points(), session.workers()));
    int k = choice.density().components();
    Numbering numbering = new Numbering(componentOfRow, k);
    if (numbering.clusters() < k) {
      session
          .monitor()
          .notice(
              "Only %d of the %d components are the most probable one for any row."
                  .formatted(numbering.clusters(), k));
    }
    return new GaussianMixtureFit(choice, numbering, session.monitor().notices());
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer clusters;
    private int mostClusters = 9;
    private List<Covariance> covariances = List.of();
    private @Nullable Double regularization;
    private int starts = 4;
    private int iterations = 500;
    private double tolerance = 1e-6;
    private int @Nullable [] labels;

    private Builder() {}

    /** Sets k, the number of components. Without it, BIC chooses. */
    public Builder clusters(int k) {
      clusters = k;
      return this;
    }

    /** Sets the largest k that BIC may choose, from 1 up. The default is 9. */
    public Builder mostClusters(int k) {
      mostClusters = k;
      return this;
    }

    /**
     * Sets the covariance family, or several for BIC to choose from. The default is all 14, or with
     * more than 100 columns the six diagonal ones.
     */
    public Builder covariance(Covariance family, Covariance... others) {
      covariances = List.copyOf(EnumSet.of(Objects.requireNonNull(family, "covariance"), others));
      return this;
    }

    /**
     * Adds this to each variance of each component, before the family's constraints apply; 0 adds
     * nothing. The default is about a millionth of each column's variance within clusters, so it
     * follows the column's unit.
     */
    public Builder regularization(double variance) {
      regularization = variance;
      return this;
    }

    /**
     * Sets the number of k-means runs from which EM starts, of which the most likely is kept. The
     * default is 4.
     */
    public Builder starts(int runs) {
      starts = runs;
      return this;
    }

    /** Limits the iterations of a run, each an M step and then an E step. The default is 500. */
    public Builder iterations(int limit) {
      iterations = limit;
      return this;
    }

    /**
     * Ends a run once an iteration adds at most this to the mean log-likelihood of a row. The
     * default is 1e-6.
     */
    public Builder tolerance(double gain) {
      tolerance = gain;
      return this;
    }

    /**
     * Makes the only start from these labels, one for each row, which also give k. They run from 0
     * to k − 1; a row labelled −1 is left out of the first M step.
     */
    public Builder startingLabels(int[] labels) {
      this.labels = labels.clone();
      return this;
    }

    @Override
    public GaussianMixture build() {
      return new GaussianMixture(this);
    }

    @Override
    Settings describe(Settings settings) {
      return settings.of(
          "gmm",
          new KeptOptions()
              .put("clusters", clusters)
              .put("mostClusters", clusters == null ? mostClusters : null)
              .put("covariance", covariances.isEmpty() ? null : covariances)
              .put("regularization", regularization)
              .put("starts", starts)
              .put("iterations", iterations)
              .put("tolerance", tolerance)
              .putGiven("startingLabels", labels));
    }
  }
}
