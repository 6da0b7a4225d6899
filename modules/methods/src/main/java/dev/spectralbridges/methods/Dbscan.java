package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.methods.density.DensityClusters;
import dev.spectralbridges.methods.graph.ExactRows;
import dev.spectralbridges.methods.graph.Lengths;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * DBSCAN (Ester, Kriegel, Sander and Xu, 1996), in memory linear in the rows.
 *
 * <p>A row is a core row if at least {@code minPoints} rows, itself included, are at most {@code
 * eps} away. Core rows that near each other share a cluster. Any other row that near a core row
 * joins its cluster, and of several the one whose first core row comes first. The rest is noise.
 *
 * @see <a href="https://cdn.aaai.org/KDD/1996/KDD96-037.pdf">A density-based algorithm for
 *     discovering clusters in large spatial databases with noise</a>
 */
public final class Dbscan implements Clusterer {
  /** The share of core rows that the default radius gives. */
  private static final double CORE_SHARE = 0.95;

  private final Settings settings;
  private final @Nullable Double eps;
  private final int minPoints;

  private Dbscan(Builder builder) {
    settings = builder.settings();
    eps = builder.eps == null ? null : Checks.positive("eps", builder.eps);
    minPoints = Checks.atLeast(1, "minPoints", builder.minPoints);
  }

  /** Returns a builder. Every option has a default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public DbscanFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public DbscanFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public DbscanFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  private DbscanFit solve(Session session) {
    ExactRows rows = ExactRows.of(session.features().points(), session.features().step());
    NeighbourIndex index = new NeighbourIndex(rows.values(), rows.columns(), session.workers());
    double radius =
        eps == null ? defaultEps(session, rows, index) : settings.preprocessing().toDistance(eps);
    DensityClusters found =
        DensityClusters.find(session, rows.points(), index, rows.squaredRadius(radius), minPoints);
    if (found.groups() == 0) {
      session.monitor().notice("Every row is noise; raise eps or lower the minimum of points.");
    }
    return new DbscanFit(
        found,
        eps == null ? settings.preprocessing().toRadius(radius) : eps,
        session.monitor().notices());
  }

  private double defaultEps(Session session, ExactRows rows, NeighbourIndex index) {
    Points points = rows.points();
    int k = Math.max(1, minPoints - 1);
    double radius =
        rows.radius(Lengths.toNeighbour(points, index, k, CORE_SHARE, session.workers()));
    session
        .monitor()
        .notice(
            String.format(
                Locale.ROOT,
                "Took eps = %.4g%s, within which about %.0f%% of the rows have %d or more others.",
                settings.preprocessing().toRadius(radius),
                settings.preprocessing().isGeo() ? " metres" : "",
                100 * CORE_SHARE,
                Math.min(k, points.count() - 1)));
    return radius;
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Double eps;
    private int minPoints = 5;

    private Builder() {}

    /** Sets the radius of a neighbourhood. The default makes about 95% of the rows core rows. */
    public Builder eps(double radius) {
      eps = radius;
      return this;
    }

    /** Sets the rows that a core row needs within the radius, itself included. The default is 5. */
    public Builder minPoints(int rows) {
      minPoints = rows;
      return this;
    }

    @Override
    public Dbscan build() {
      return new Dbscan(this);
    }
  }
}
