package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.methods.distances.Distances;
import dev.spectralbridges.methods.exemplars.Assignment;
import dev.spectralbridges.methods.exemplars.FarthestFirst;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Greedy k-center (Gonzalez, 1985): k rows that make the largest distance of any row to the nearest
 * of them small. The seed picks the first, and each further one is the row farthest from those
 * before it, which takes n·k distances.
 *
 * <p>Where the triangle inequality holds, the cost is at most twice the least possible; for {@link
 * Metric#COSINE}, four times.
 *
 * @see <a href="https://doi.org/10.1016/0304-3975(85)90224-5">Gonzalez, "Clustering to minimize the
 *     maximum intercluster distance", 1985</a>
 */
public final class KCenter implements Clusterer {
  private final Settings settings;
  private final Metric metric;
  private final int k;

  private KCenter(Builder builder) {
    metric = builder.metric;
    settings = Distances.settings(builder.settings(), metric);
    k = MethodBuilder.required("clusters", builder.clusters);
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
    int[] centres =
        monitor.run(Stage.CLUSTERING, 0, 0, () -> FarthestFirst.choose(session, distances, k));
    Assignment assignment = new Assignment(session, metric, distances, centres);
    return new ExemplarFit(assignment, assignment.largest(), monitor.notices());
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer clusters;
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

    @Override
    public KCenter build() {
      return new KCenter(this);
    }

    @Override
    Settings describe(Settings settings) {
      return settings.of(
          "kcenter", new KeptOptions().put("clusters", clusters).put("metric", metric));
    }
  }
}
