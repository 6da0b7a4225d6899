package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.methods.kmodes.ModesPlan;
import dev.spectralbridges.methods.kmodes.ModesSearch;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Laplacian K-modes on dense or sparse rows. Each cluster has a density and a mode of it, and each
 * row a soft assignment z that is like those of its neighbours in a graph. From a k-means start, it
 * minimises
 *
 * <pre>λ/2 · Σ w[m][n] · ‖z[m] − z[n]‖² − Σ z[n][c] · exp(−‖x[n] − mode[c]‖² / 2σ²)</pre>
 *
 * <p>λ = 0 is K-modes, and an infinite σ is Laplacian K-means. Unlike in the paper, each row's
 * gradient step is sized by its own degree.
 *
 * @see <a href="https://arxiv.org/abs/1406.3895">Wang and Carreira-Perpiñán, "The Laplacian K-modes
 *     algorithm for clustering", 2014</a>
 * @see <a href="https://arxiv.org/abs/1304.6478">Carreira-Perpiñán and Wang, "The K-modes algorithm
 *     for clustering", 2013</a>
 */
public final class LaplacianKModes implements Clusterer {
  private final Settings settings;
  private final ModesPlan plan;

  private LaplacianKModes(Builder builder) {
    settings = builder.settings();
    Double lambda = builder.lambda;
    Double sigma = builder.sigma;
    if (lambda != null) {
      Checks.option(
          lambda >= 0 && Double.isFinite(lambda), "lambda", lambda, "finite and at least 0");
    }
    if (sigma != null) {
      Checks.option(sigma > 0, "sigma", sigma, "above 0");
    }
    if (builder.firstLambda != null) {
      Checks.positive("the first lambda of the homotopy", builder.firstLambda);
    }
    if (builder.firstSigma != null) {
      Checks.positive("the first sigma of the homotopy", builder.firstSigma);
    }
    plan =
        new ModesPlan(
            MethodBuilder.required("clusters", builder.clusters),
            Checks.count("neighbors", builder.neighbors),
            builder.graphWeights == GraphWeights.HEAT,
            lambda,
            sigma,
            Checks.atLeast(1, "homotopy", builder.steps),
            builder.firstLambda,
            builder.firstSigma,
            Checks.atLeast(1, "starts", builder.starts),
            Checks.atLeast(1, "iterations", builder.iterations));
  }

  /** Returns a builder. It needs {@code clusters}. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public LaplacianKModesFit fit(Matrix points) {
    return solve(points, null);
  }

  @Override
  public LaplacianKModesFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public LaplacianKModesFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  /**
   * Clusters on the caller's graph. The model still joins a new point to its nearest rows.
   *
   * @param graph the weights between the n rows, n × n and usually sparse, none negative. The
   *     diagonal is ignored, and a matrix that is not symmetric is averaged with its transpose.
   */
  public LaplacianKModesFit fit(Matrix points, Matrix graph) {
    return solve(points, Objects.requireNonNull(graph, "graph"));
  }

  private LaplacianKModesFit solve(Matrix points, @Nullable Matrix graph) {
    // The k-means starts would count as the whole fit, so the session's own progress is not told.
    Monitor monitor = new Monitor(settings.progress(), points.rows());
    Settings quiet =
        new Settings(
            settings.preprocessing(),
            settings.seed(),
            settings.threads(),
            settings.executor(),
            (stage, fraction) -> {
              if (fraction == 1) {
                monitor.finish(stage);
              }
            },
            settings.kept());
    return Session.run(
        quiet,
        points,
        null,
        session ->
            LaplacianKModesFit.of(new ModesSearch(session, monitor, plan, graph).run(), monitor));
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer clusters;
    private @Nullable Integer neighbors;
    private @Nullable Double lambda;
    private @Nullable Double sigma;
    private @Nullable Double firstLambda;
    private @Nullable Double firstSigma;
    private GraphWeights graphWeights = GraphWeights.BINARY;
    private int steps = 5;
    private int starts = 1;
    private int iterations = 300;

    private Builder() {}

    /** Sets k. */
    public Builder clusters(int k) {
      clusters = k;
      return this;
    }

    /** Joins each row to this many nearest rows. The default is 5, or n/k − 1 if that is less. */
    public Builder neighbors(int count) {
      neighbors = count;
      return this;
    }

    /** Sets the weights of the edges to the neighbours. The default is binary. */
    public Builder graphWeights(GraphWeights weights) {
      graphWeights = Objects.requireNonNull(weights, "graphWeights");
      return this;
    }

    /**
     * Sets how alike the assignments of neighbours must be; 0 is K-modes. The default is the first
     * of 1, 0.1, 0.01 and 0.001 at which no clusters merge.
     */
    public Builder lambda(double smoothness) {
      lambda = smoothness;
      return this;
    }

    /**
     * Sets the bandwidth. The default is the mean distance of a row to its 7th neighbour.
     *
     * <p>Infinity is Laplacian K-means: modes are means, and the kernel is −‖x − mode‖² / 2s²,
     * where s² is the mean squared distance of a row to its centre in the first start. Densities
     * then have the default bandwidth.
     */
    public Builder sigma(double bandwidth) {
      sigma = bandwidth;
      return this;
    }

    /**
     * Reaches λ and σ in this many geometric steps, from λ/10 and from the radius of the k-means
     * clusters if that is above σ. The default is 5; 1 starts at λ and σ themselves.
     */
    public Builder homotopy(int steps) {
      this.steps = steps;
      firstLambda = null;
      firstSigma = null;
      return this;
    }

    /** Reaches λ and σ in this many geometric steps from these values. An infinite σ stays so. */
    public Builder homotopy(int steps, double firstLambda, double firstSigma) {
      this.steps = steps;
      this.firstLambda = firstLambda;
      this.firstSigma = firstSigma;
      return this;
    }

    /**
     * Sets the number of runs, of which the one of least objective is kept. The first starts from
     * the best of ten k-means runs, and each other from one more. The default is 1.
     */
    public Builder starts(int runs) {
      starts = runs;
      return this;
    }

    /** Limits the alternations of a run at the final λ and σ. The default is 300. */
    public Builder iterations(int limit) {
      iterations = limit;
      return this;
    }

    @Override
    public LaplacianKModes build() {
      return new LaplacianKModes(this);
    }

    @Override
    Settings describe(Settings settings) {
      return settings.of(
          lambda != null && lambda == 0 ? "kmodes" : "laplacian-kmodes",
          new KeptOptions()
              .put("clusters", clusters)
              .put("neighbors", neighbors)
              .put("graphWeights", graphWeights)
              .put("lambda", lambda)
              .put("sigma", sigma)
              .put("homotopy", steps)
              .put("firstLambda", firstLambda)
              .put("firstSigma", firstSigma)
              .put("starts", starts)
              .put("iterations", iterations));
    }
  }
}
