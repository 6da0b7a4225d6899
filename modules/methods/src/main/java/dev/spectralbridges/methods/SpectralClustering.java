package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.eigen.IterativeEigen;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.graph.ExactRows;
import dev.spectralbridges.methods.graph.Lengths;
import dev.spectralbridges.methods.spectral.GraphCut;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Spectral clustering (von Luxburg, 2007): k-means on the lowest eigenvectors of the Laplacian of a
 * graph on the rows.
 *
 * <p>If the graph has exactly k components, they are the clusters. Otherwise a row without edges
 * joins the cluster of the nearest row; and if more than k components remain, the k largest start
 * the clusters and each other joins the nearest, so none is split.
 *
 * @see <a href="https://arxiv.org/abs/0711.0189">A tutorial on spectral clustering</a>
 */
public final class SpectralClustering implements Clusterer {
  /** The Gaussian graph has no edge longer than this many σ. */
  private static final double REACH = 8;

  private static final int FEW_COLUMNS = 8;

  private final Settings settings;
  private final int k;
  private final SimilarityGraph graph;
  private final Laplacian laplacian;
  private final int neighbors;
  private final @Nullable Double eps;
  private final @Nullable Double sigma;
  private final int starts;

  private SpectralClustering(Builder builder) {
    settings = builder.settings();
    k = MethodBuilder.required("clusters", builder.clusters);
    laplacian = builder.laplacian;
    neighbors = Checks.atLeast(1, "neighbors", builder.neighbors);
    starts = Checks.atLeast(1, "starts", builder.starts);
    eps = builder.eps == null ? null : Checks.positive("eps", builder.eps);
    sigma = builder.sigma == null ? null : Checks.positive("sigma", builder.sigma);
    SimilarityGraph implied = sigma == null ? SimilarityGraph.NEIGHBORS : SimilarityGraph.GAUSSIAN;
    graph =
        Objects.requireNonNullElse(builder.graph, eps == null ? implied : SimilarityGraph.EPSILON);
    requireOnlyFor(SimilarityGraph.EPSILON, graph, "eps", eps);
    requireOnlyFor(SimilarityGraph.GAUSSIAN, graph, "sigma", sigma);
  }

  private static void requireOnlyFor(
      SimilarityGraph user, SimilarityGraph graph, String name, @Nullable Double value) {
    if (value != null) {
      String kind = graph.name().toLowerCase(Locale.ROOT);
      Checks.option(graph == user, name, value, "left out for the " + kind + " graph");
    }
  }

  /** Returns a builder. It needs {@code clusters}. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public SpectralClusteringFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public SpectralClusteringFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public SpectralClusteringFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  private SpectralClusteringFit solve(Session session) {
    Points points = session.features().points();
    Checks.enoughDistinct(k, points.countDistinct(k, session.workers()));
    IterativeEigen.requireRoom(points.count(), k + 1, session.workers().threads());
    Solver.active();
    SparseGraph edges = session.monitor().run(Stage.NEIGHBOURS, 0, 0.45, () -> connect(session));
    GraphCut cut = new GraphCut(session, edges, laplacian, k, starts);
    return new SpectralClusteringFit(cut, k, session.monitor().notices());
  }

  private SparseGraph connect(Session session) {
    Points points = session.features().points();
    Workers workers = session.workers();
    double step = session.features().step();
    ExactRows rows =
        graph == SimilarityGraph.EPSILON
            ? ExactRows.of(points, step)
            : new ExactRows(NeighbourIndex.rowsOf(points), points.columns(), step, 0);
    NeighbourIndex index = new NeighbourIndex(rows.values(), points.columns(), workers);
    return switch (graph) {
      case NEIGHBORS -> {
        int count = Math.min(neighbors, points.count() - 1);
        if (count < neighbors) {
          session.monitor().notice("Each row has only " + count + " others to be its neighbours.");
        }
        yield SparseGraph.ofNeighbours(
            index.nearest(count, workers), (_, mutual) -> mutual ? 1 : 0.5, workers);
      }
      case EPSILON -> {
        double radius =
            eps == null
                ? defaultLength(session, rows, index, "eps", 0.95, 1)
                : settings.preprocessing().toDistance(eps);

        yield SparseGraph.withinRadius(index, rows.squaredRadius(radius), _ -> 1, workers);
      }
      case GAUSSIAN -> {
        double width =
            sigma == null ? defaultLength(session, rows, index, "sigma", 0.5, 0.5) : sigma;
        double variance = Math.clamp((width / step) * (width / step), 0x1p-200, 0x1p200);
        double reach = REACH * REACH * variance;
        DoubleUnaryOperator weight = square -> StrictMath.exp(-0.5 * square / variance);
        // In many columns so long a reach leaves the index nothing to rule out.
        yield points.columns() > FEW_COLUMNS
            ? SparseGraph.ofAllPairs(
                rows.values(), points.columns(), (float) reach, weight, workers)
            : SparseGraph.withinRadius(index, reach, weight, workers);
      }
    };
  }

  private double defaultLength(
      Session session,
      ExactRows rows,
      NeighbourIndex index,
      String name,
      double quantile,
      double factor) {
    double length =
        factor
            * rows.radius(
                Lengths.toNeighbour(rows.points(), index, neighbors, quantile, session.workers()));
    session
        .monitor()
        .notice(
            String.format(
                Locale.ROOT,
                "Took %s = %.4g from the distances between neighbours.",
                name,
                length));
    return length;
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer clusters;
    private @Nullable SimilarityGraph graph;
    private Laplacian laplacian = Laplacian.RANDOM_WALK;
    private int neighbors = 10;
    private @Nullable Double eps;
    private @Nullable Double sigma;
    private int starts = 10;

    private Builder() {}

    /** Sets k. */
    public Builder clusters(int k) {
      clusters = k;
      return this;
    }

    /**
     * Chooses the graph. The default is the one that {@code eps} or {@code sigma} belongs to, and
     * without those the nearest neighbours.
     */
    public Builder graph(SimilarityGraph kind) {
      graph = Objects.requireNonNull(kind, "graph");
      return this;
    }

    /** Chooses the Laplacian. The default is {@link Laplacian#RANDOM_WALK}. */
    public Builder laplacian(Laplacian kind) {
      laplacian = Objects.requireNonNull(kind, "laplacian");
      return this;
    }

    /** Sets the number of a row's neighbours, itself not counted. The default is 10. */
    public Builder neighbors(int count) {
      neighbors = count;
      return this;
    }

    /** Sets the radius of the ε-graph. By default 95% of the rows have their neighbours in it. */
    public Builder eps(double radius) {
      eps = radius;
      return this;
    }

    /**
     * Sets the width of the Gaussian graph. The default is half the median distance from a row to
     * the last of its neighbours.
     */
    public Builder sigma(double width) {
      sigma = width;
      return this;
    }

    /** Sets the number of runs of k-means on the eigenvectors. The default is 10. */
    public Builder starts(int runs) {
      starts = runs;
      return this;
    }

    @Override
    public SpectralClustering build() {
      return new SpectralClustering(this);
    }
  }
}
