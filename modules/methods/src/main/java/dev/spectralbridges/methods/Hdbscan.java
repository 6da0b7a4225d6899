package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.KeptOptions;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.methods.density.DensityTree;
import org.jspecify.annotations.Nullable;

/**
 * HDBSCAN* (Campello, Moulavi and Sander, 2013): the clusters of DBSCAN that last longest as its
 * radius shrinks. It is exact, and takes memory linear in the rows.
 *
 * <p>The options mean what they do in scikit-learn. Equal rows always get one label.
 *
 * @see <a href="https://doi.org/10.1007/978-3-642-37456-2_14">Density-Based Clustering Based on
 *     Hierarchical Density Estimates</a>
 */
public final class Hdbscan implements Clusterer {
  private static final int DEFAULT_SIZE = 5;

  private final Settings settings;
  private final @Nullable Integer minClusterSize;
  private final @Nullable Integer minPoints;

  private Hdbscan(Builder builder) {
    settings = builder.settings();
    minClusterSize =
        builder.minClusterSize == null
            ? null
            : Checks.atLeast(2, "minClusterSize", builder.minClusterSize);
    minPoints =
        builder.minPoints == null ? null : Checks.atLeast(1, "minPoints", builder.minPoints);
  }

  /** Returns a builder. Every option has a default. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public HdbscanFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public HdbscanFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public HdbscanFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  private HdbscanFit solve(Session session) {
    int n = session.matrix().rows();
    int size = withinRows("minClusterSize", minClusterSize, DEFAULT_SIZE, n);
    int dense = withinRows("minPoints", minPoints, size, n);
    Points points = session.features().points();
    Memory.requireHeap(
        n * (300 + 16.0 * points.columns() + 12.0 * dense), "HDBSCAN on " + n + " rows");
    DistinctRows rows = DistinctRows.of(points, session.workers());
    DensityTree found = DensityTree.of(session, rows, size, dense);
    if (found.reaches().length == 0) {
      session
          .monitor()
          .notice(
              "Every row is noise: the rows never part into two groups of %d or more. Lower the least size of a cluster."
                  .formatted(size));
    }
    return new HdbscanFit(
        session.features().map(), found, rows.placeOfPoint(), session.monitor().notices());
  }

  private static int withinRows(String name, @Nullable Integer given, int otherwise, int rows) {
    if (given == null) {
      return otherwise;
    }
    Checks.option(given <= rows, name, given, "at most the number of rows, " + rows);
    return given;
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer minClusterSize;
    private @Nullable Integer minPoints;

    private Builder() {}

    /** Sets the fewest rows of a cluster, at least 2. The default is 5. */
    public Builder minClusterSize(int rows) {
      minClusterSize = rows;
      return this;
    }

    /**
     * Sets the rows, itself included, within a row's core distance: scikit-learn's {@code
     * min_samples}. The default is the least size of a cluster.
     */
    public Builder minPoints(int rows) {
      minPoints = rows;
      return this;
    }

    @Override
    public Hdbscan build() {
      return new Hdbscan(this);
    }

    @Override
    Settings describe(Settings settings) {
      return settings.of(
          "hdbscan",
          new KeptOptions().put("minClusterSize", minClusterSize).put("minPoints", minPoints));
    }
  }
}
