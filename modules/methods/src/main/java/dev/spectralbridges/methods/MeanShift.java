package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.density.Climb;
import dev.spectralbridges.methods.graph.Lengths;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian mean shift (Fukunaga and Hostetler, 1975; Comaniciu and Meer, 2002). Each row climbs the
 * density Σ exp(−‖x − y‖² / 2σ²), and the rows that reach one mode form a cluster.
 *
 * <p>The kernel ends at 6σ, paths that come within σ/20 of each other go on as one, and a mode
 * within σ/2 of a higher one counts as that one.
 *
 * @see <a href="https://doi.org/10.1109/34.1000236">Mean shift: a robust approach toward feature
 *     space analysis</a>
 */
public final class MeanShift implements Clusterer {
  private final Settings settings;
  private final @Nullable Double sigma;
  private final int iterations;

  private MeanShift(Builder builder) {
    settings = builder.settings();
    sigma = builder.sigma == null ? null : Checks.positive("sigma", builder.sigma);
    iterations = Checks.atLeast(1, "iterations", builder.iterations);
  }

  /** Returns a builder. Every option has a default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public MeanShiftFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public MeanShiftFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public MeanShiftFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  private MeanShiftFit solve(Session session) {
    Features features = session.features();
    int n = features.points().count();
    int d = features.points().columns();
    Memory.requireHeap(n * (28.0 * d + 80), "mean shift on " + n + " rows");
    NeighbourIndex index = NeighbourIndex.of(features.points(), session.workers());
    double bandwidth = sigma == null ? defaultSigma(session, index) : sigma;
    double scaled = Math.clamp(bandwidth / features.step(), 0x1p-50, 0x1p60);
    Climb climb = new Climb(session, index, scaled, iterations);
    if (!climb.converged()) {
      session.monitor().notice("Mean shift reached its limit of " + iterations + " iterations.");
    }
    float[] found = climb.modes();
    Numbering numbering = new Numbering(climb.modeOfRow(), found.length / d);
    float[] modes = new float[found.length];
    for (int cluster = 0; cluster < numbering.clusters(); cluster++) {
      System.arraycopy(found, numbering.group(cluster) * d, modes, cluster * d, d);
    }
    MeanShiftModel model =
        new MeanShiftModel(features.map(), index, numbering.labels(), modes, scaled, iterations);
    return new MeanShiftFit(
        numbering, model, features, bandwidth, climb.iterations(), session.monitor().notices());
  }

  /**
   * The normal reference rule for the gradient of a density (Chacón, Duong and Wand, 2011),
   * narrowed because it assumes a single cluster. In many columns it would leave each row on a peak
   * of its own, hence the floor.
   */
  private static double defaultSigma(Session session, NeighbourIndex index) {
    Points points = session.features().points();
    Workers workers = session.workers();
    int d = points.columns();
    double deviation = Lengths.deviation(points, workers);
    double reference = deviation * StrictMath.pow(4.0 / (d + 4) / points.count(), 1.0 / (d + 6));
    double floor = Lengths.toNeighbour(points, index, 10, 0.5, workers) / 3;
    double chosen =
        deviation == 0 ? 1 : Math.max(0.6 * reference, floor) * session.features().step();
    session
        .monitor()
        .notice(
            String.format(Locale.ROOT, "Took sigma = %.4g from the spread of the rows.", chosen));
    return chosen;
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Double sigma;
    private int iterations = 1000;

    private Builder() {}

    /** Sets the bandwidth; a smaller one gives more clusters. The default follows the data. */
    public Builder sigma(double bandwidth) {
      sigma = bandwidth;
      return this;
    }

    /** Limits the steps of a row. The default is 1000. */
    public Builder iterations(int limit) {
      iterations = limit;
      return this;
    }

    @Override
    public MeanShift build() {
      return new MeanShift(this);
    }

    @Override
    Settings describe(Settings settings) {
      return settings.of(
          "meanshift", new KeptOptions().put("sigma", sigma).put("iterations", iterations));
    }
  }
}
