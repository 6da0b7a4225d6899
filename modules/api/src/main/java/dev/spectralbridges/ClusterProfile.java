package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.ClusterMeans;
import dev.spectralbridges.engine.features.Converted;
import dev.spectralbridges.engine.features.Preprocessing;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** What the rows of one cluster are like: their mean, and the most typical of them. Immutable. */
public final class ClusterProfile {
  private final int cluster;
  private final int size;
  private final double[] mean;
  private final int[] typicalRows;

  private ClusterProfile(ClusterMeans means, int cluster) {
    this.cluster = cluster;
    size = means.size(cluster);
    mean = means.mean(cluster);
    typicalRows = means.nearest(cluster);
  }

  /**
   * Returns the profile of each cluster that has a row, for labels from any source. A negative
   * label is noise. For a model, {@link ClusterModel#profiles} passes its own preprocessing.
   *
   * @param standardize whether the columns count alike in the distance to the mean
   * @param normalize whether only the directions of the rows count in it
   */
  public static List<ClusterProfile> of(
      Matrix points, int[] labels, boolean standardize, boolean normalize) {
    return of(points, labels, new Preprocessing(standardize, normalize, 0, 0, 0, 0));
  }

  static List<ClusterProfile> of(Matrix points, int[] labels, Preprocessing steps) {
    ClusterMeans means;
    try (Converted rows =
        new Converted(Objects.requireNonNull(points, "points"), steps.conversion())) {
      means =
          rows.means(
              Objects.requireNonNull(labels, "labels"),
              null,
              steps.standardize(),
              steps.normalize());
    }
    return Arrays.stream(means.clusters())
        .mapToObj(cluster -> new ClusterProfile(means, cluster))
        .toList();
  }

  /** Returns the cluster's label. */
  public int cluster() {
    return cluster;
  }

  /** Returns the number of its rows. */
  public int size() {
    return size;
  }

  /** Returns the mean of its rows, in the columns and units of the input. */
  public double[] mean() {
    return mean.clone();
  }

  /** Returns up to ten of its rows, counted from 0, the nearest to the mean first. */
  public int[] typicalRows() {
    return typicalRows.clone();
  }

  @Override
  public String toString() {
    return "ClusterProfile[cluster=%d, size=%d, typicalRows=%s]"
        .formatted(cluster, size, Arrays.toString(typicalRows));
  }
}
