package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.methods.distances.Distances;
import dev.spectralbridges.methods.exemplars.Assignment;
import dev.spectralbridges.methods.exemplars.FasterPam;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * k-medoids: k rows that make the sum of all rows' distances to the nearest of them small. It is
 * FasterPAM (Schubert and Rousseeuw, 2021), and ends when no swap of a medoid for another row
 * lowers the sum. A pass takes n² distances, which need not fit in memory.
 *
 * <p>Unlike in the paper, a run starts from rows drawn in proportion to their distance, and
 * candidates are priced in batches, of which the most promising are swapped in first.
 *
 * @see <a href="https://doi.org/10.1016/j.is.2021.101804">Schubert and Rousseeuw, "Fast and eager
 *     k-medoids clustering: O(k) runtime improvement of the PAM, CLARA, and CLARANS algorithms",
 *     2021</a>
 */
public final class KMedoids implements Clusterer {
  private final Settings settings;
  private final Metric metric;
  private final int k;
  private final int starts;
  private final int iterations;

  private KMedoids(Builder builder) {
    metric = builder.metric;
    settings = Distances.settings(builder.settings(), metric);
    k = MethodBuilder.required("clusters", builder.clusters);
    starts = Checks.count("starts", builder.starts);
    iterations = Checks.atLeast(1, "iterations", builder.iterations);
  }

  /** Returns a builder. It needs {@code clusters}. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public ExemplarFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public ExemplarFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public ExemplarFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  private ExemplarFit solve(Session session) {
    Distances distances = Distances.of(session, settings, metric, k);
    Monitor monitor = session.monitor();
    int[] medoids =
        monitor.run(
            Stage.CLUSTERING,
            0,
            0,
            () -> FasterPam.choose(session, distances, k, starts, iterations));
    Assignment assignment = new Assignment(session, metric, distances, medoids);
    return new ExemplarFit(assignment, assignment.total(), monitor.notices());
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer clusters;
    private @Nullable Integer starts;
    private int iterations = 100;
    private Metric metric = Metric.EUCLIDEAN;

    private Builder() {}

    /** Sets k. */
    public Builder clusters(int k) {
      clusters = k;
      return this;
    }

    /** Sets the distance. The default is {@link Metric#EUCLIDEAN}. */
    public Builder metric(Metric metric) {
      this.metric = Objects.requireNonNull(metric, "metric");
      return this;
    }

    /**
     * Sets the number of runs, of which the cheapest is kept. The default falls from 10 to 1 as the
     * data grow, and on small data adds a run of classic PAM; a notice tells it.
     */
    public Builder starts(int runs) {
      starts = runs;
      return this;
    }

    /** Limits the passes over all rows in a run from a random start. The default is 100. */
    public Builder iterations(int limit) {
      iterations = limit;
      return this;
    }

    @Override
    public KMedoids build() {
      return new KMedoids(this);
    }

    @Override
    Settings describe(Settings settings) {
      return settings.of(
          "kmedoids",
          new KeptOptions()
              .put("clusters", clusters)
              .put("metric", metric)
              .put("starts", starts)
              .put("iterations", iterations));
    }
  }
}
