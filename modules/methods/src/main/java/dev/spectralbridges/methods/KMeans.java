package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.methods.kmeans.KMeansRuns;
import dev.spectralbridges.methods.kmeans.Solution;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * k-means on dense or sparse rows: greedy k-means++, then Lloyd's iterations until no row moves. A
 * cluster that runs empty gets the row farthest from any centre.
 *
 * @see <a href="https://doi.org/10.1109/TIT.1982.1056489">Lloyd, "Least squares quantization in
 *     PCM", 1982</a>
 * @see <a href="https://dl.acm.org/doi/10.5555/1283383.1283494">Arthur and Vassilvitskii,
 *     "k-means++: The advantages of careful seeding", 2007</a>
 */
public final class KMeans implements Clusterer {
  private final Settings settings;
  private final int k;
  private final int starts;
  private final int iterations;
  private final double @Nullable [][] centres;

  private KMeans(Builder builder) {
    settings = builder.settings();
    centres = builder.centres;
    if (centres == null) {
      k = MethodBuilder.required("clusters", builder.clusters);
    } else {
      k = Checks.atLeast(1, "the number of starting centres", centres.length);
      int asked = Objects.requireNonNullElse(builder.clusters, k);
      Checks.option(asked == k, "clusters", asked, "the number of starting centres, " + k);
      for (int c = 0; c < k; c++) {
        Checks.option(
            Arrays.stream(centres[c]).allMatch(Double::isFinite),
            "starting centre " + c,
            Arrays.toString(centres[c]),
            "finite");
      }
    }
    starts = Checks.atLeast(1, "starts", builder.starts);
    iterations = Checks.atLeast(1, "iterations", builder.iterations);
  }

  /** Returns a builder. It needs {@code clusters} or {@code startingCentres}. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public KMeansFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public KMeansFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public KMeansFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  /**
   * Clusters weighted rows. A row of weight 0 is labelled but moves no centre.
   *
   * @param weights one for each row: finite, not negative, and not all zero
   */
  public KMeansFit fit(Matrix points, double[] weights) {
    return Session.run(settings, points, Objects.requireNonNull(weights, "weights"), this::solve);
  }

  private KMeansFit solve(Session session) {
    int columns = session.matrix().columns();
    for (int c = 0; centres != null && c < k; c++) {
      int length = centres[c].length;
      Checks.option(
          length == columns,
          "the length of starting centre " + c,
          length,
          "that of a row, " + columns);
    }
    KMeansRuns runs = KMeansRuns.of(session, k, iterations);
    Solution best = centres == null ? runs.bestOf(starts) : runs.from(centres);
    if (best.iterations() == iterations) {
      session.monitor().notice("k-means reached its limit of " + iterations + " iterations.");
    }
    return new KMeansFit(best, session.monitor().notices());
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer clusters;
    private int starts = 10;
    private int iterations = 300;
    private double @Nullable [][] centres;

    private Builder() {}

    /** Sets k. */
    public Builder clusters(int k) {
      clusters = k;
      return this;
    }

    /** Sets the number of runs, of which the one of least inertia is kept. The default is 10. */
    public Builder starts(int runs) {
      starts = runs;
      return this;
    }

    /** Limits Lloyd's iterations in a run. The default is 300. */
    public Builder iterations(int limit) {
      iterations = limit;
      return this;
    }

    /** Makes one run from these centres, given in the columns and units of the data. */
    public Builder startingCentres(double[][] centres) {
      this.centres = Arrays.stream(centres).map(double[]::clone).toArray(double[][]::new);
      return this;
    }

    @Override
    public KMeans build() {
      return new KMeans(this);
    }

    @Override
    Settings describe(Settings settings) {
      return settings.of(
          "kmeans",
          new KeptOptions()
              .put("clusters", clusters)
              .put("starts", starts)
              .put("iterations", iterations)
              .putGiven("startingCentres", centres));
    }
  }
}
