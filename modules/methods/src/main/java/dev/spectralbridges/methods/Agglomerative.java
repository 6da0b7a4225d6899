package dev.spectralbridges.methods;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.methods.distances.Distances;
import dev.spectralbridges.methods.hierarchy.Agglomeration;
import dev.spectralbridges.methods.hierarchy.Cophenetic;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Agglomerative clustering: merges the two nearest clusters until one is left, and cuts the {@link
 * Dendrogram}. It takes O(n²) time, by a spanning tree for single linkage and by the
 * nearest-neighbour chain for the others (Müllner, 2011).
 *
 * <p>Single and Ward linkage take linear memory. Complete and average linkage take up to 2n² bytes
 * off the heap, and are refused if the machine has less. There is no model.
 *
 * @see <a href="https://arxiv.org/abs/1109.2378">Modern hierarchical, agglomerative clustering
 *     algorithms</a>
 */
public final class Agglomerative implements Clusterer {
  private static final double DEVIATIONS = 1.25;

  private final Settings settings;
  private final Metric metric;
  private final Linkage linkage;
  private final int k;
  private final @Nullable Double height;
  private final double deviations;

  private Agglomerative(Builder builder) {
    metric = builder.metric;
    linkage =
        Objects.requireNonNullElse(
            builder.linkage, metric == Metric.EUCLIDEAN ? Linkage.WARD : Linkage.AVERAGE);
    Checks.option(
        linkage != Linkage.WARD || metric == Metric.EUCLIDEAN,
        "metric",
        metric,
        "EUCLIDEAN for Ward linkage");
    settings = Distances.settings(builder.settings(), metric);
    k = Checks.count("clusters", builder.clusters);
    height = builder.height == null ? null : Dendrogram.checkHeight(builder.height);
    deviations = Checks.positive("mojena", Objects.requireNonNullElse(builder.mojena, DEVIATIONS));
    Checks.option(k == 0 || height == null, "clusters", k, "left out if height is set");
    Checks.option(
        builder.mojena == null || (k == 0 && height == null),
        "mojena",
        deviations,
        "left out if clusters or height is set");
  }

  /** Returns a builder. Without {@code clusters} or {@code height}, Mojena's rule makes the cut. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public AgglomerativeFit fit(Matrix points) {
    return Session.run(settings, points, null, this::solve);
  }

  @Override
  public AgglomerativeFit fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  @Override
  public AgglomerativeFit fit(float[][] points) {
    return Copied.use(points, this::fit);
  }

  private AgglomerativeFit solve(Session session) {
    Distances distances = Distances.of(session, settings, metric, Math.max(1, k));
    Monitor monitor = session.monitor();
    MergeTree tree =
        monitor.run(Stage.CLUSTERING, 0, 0, () -> Agglomeration.grow(session, distances, linkage));
    double correlation =
        monitor.run(
            Stage.CLUSTERING,
            0,
            0.15,
            () -> Cophenetic.correlation(tree, distances, session.workers()));
    Dendrogram dendrogram = new Dendrogram(tree, distances.unit(), correlation);
    int clusters = k > 0 ? k : dendrogram.clustersAt(cutHeight(dendrogram, monitor));
    return new AgglomerativeFit(dendrogram, clusters, monitor.notices());
  }

  private double cutHeight(Dendrogram dendrogram, Monitor monitor) {
    if (height != null) {
      return height;
    }
    double found = dendrogram.mojenaHeight(deviations);
    monitor.notice(
        String.format(
            Locale.ROOT,
            "Mojena's rule cut the dendrogram at height %.4g, which gives k = %d.",
            found,
            dendrogram.clustersAt(found)));
    return found;
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder extends MethodBuilder<Builder> {
    private @Nullable Integer clusters;
    private @Nullable Double height;
    private @Nullable Double mojena;
    private @Nullable Linkage linkage;
    private Metric metric = Metric.EUCLIDEAN;

    private Builder() {}

    /** Cuts into k clusters. */
    public Builder clusters(int k) {
      clusters = k;
      return this;
    }

    /** Cuts at a height: see {@link Dendrogram#cutAtHeight}. */
    public Builder height(double height) {
      this.height = height;
      return this;
    }

    /** Cuts by Mojena's rule: see {@link Dendrogram#cutByMojena}. The default is 1.25. */
    public Builder mojena(double deviations) {
      mojena = deviations;
      return this;
    }

    /** Sets the linkage. The default is Ward's for the Euclidean metric, and else the average. */
    public Builder linkage(Linkage linkage) {
      this.linkage = Objects.requireNonNull(linkage, "linkage");
      return this;
    }

    /** Sets the distance between rows. The default is {@link Metric#EUCLIDEAN}. */
    public Builder metric(Metric metric) {
      this.metric = Objects.requireNonNull(metric, "metric");
      return this;
    }

    @Override
    public Agglomerative build() {
      return new Agglomerative(this);
    }
  }
}
