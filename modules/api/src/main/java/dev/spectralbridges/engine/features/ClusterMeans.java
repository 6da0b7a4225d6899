package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.data.internal.NotFinite;
import dev.spectralbridges.kernels.rows.RowCursor;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The mean of each cluster in the input's units, and the rows nearest to it after standardising and
 * normalising.
 */
public final class ClusterMeans {
  private static final int KEPT = 10;

  private final Matrix points;
  private final int[] labels;
  private final double @Nullable [] weights;
  private final boolean normalize;

  /** The labels that have rows, rising. The arrays below follow them. */
  private final int[] clusters;

  private final int[] sizes;
  private final double[] masses;

  /** The means of the stored values, and at the end those in the caller's units. */
  private final double[][] means;

  private final int[][] nearest;

  /**
   * A row is seen as {@code base + factor * stored}, then at unit length if it is normalised.
   * Sparse rows have no base.
   */
  private final double[] base;

  private final double[] factor;
  private final RowCursor row = new RowCursor();
  private final double[] seen;

  public ClusterMeans(
      Matrix points,
      int[] labels,
      double @Nullable [] weights,
      boolean standardize,
      boolean normalize) {
    if (labels.length != points.rows()) {
      throw new IllegalArgumentException(
          "there are %d labels for %d rows".formatted(labels.length, points.rows()));
    }
    this.points = points;
    this.labels = labels;
    this.weights = weights;
    this.normalize = normalize;
    int d = points.columns();
    BitSet present = new BitSet();
    Arrays.stream(labels).filter(label -> label >= 0).forEach(present::set);
    clusters = present.stream().toArray();
    Memory.requireHeap(24.0 * clusters.length * d, "the means of " + clusters.length + " clusters");
    sizes = new int[clusters.length];
    masses = new double[clusters.length];
    means = new double[clusters.length][d];
    nearest = new int[clusters.length][];
    base = new double[d];
    factor = new double[d];
    seen = new double[d];
    addUp(standardize);
    findNearest(seenMeans());
    for (double[] mean : means) {
      Arrays.setAll(mean, j -> points.origin(j) + points.unit(j) * mean[j]);
    }
  }

  void replaceMeans(IntFunction<double[]> ofCluster) {
    Arrays.setAll(means, at -> ofCluster.apply(clusters[at]));
  }

  private void addUp(boolean standardize) {
    double[] sums = new double[base.length];
    double[] squares = new double[base.length];
    float[] first = new float[base.length]; // Squares about one of the rows do not cancel.
    if (!points.isSparse() && labels.length > 0) {
      row.load(points, 0).scatter(first, 0);
    }
    for (int r = 0; r < labels.length; r++) {
      row.load(points, r);
      for (int i = 0; i < row.count; i++) {
        int j = row.columns[i];
        double deviation = (double) row.values[i] - first[j];
        sums[j] += deviation;
        squares[j] += deviation * deviation;
      }
      int c = place(r);
      if (c >= 0) {
        sizes[c]++;
        masses[c] += weight(r);
        for (int i = 0; i < row.count; i++) {
          means[c][row.columns[i]] += weight(r) * row.values[i];
        }
      }
    }
    for (int j = 0; j < base.length; j++) {
      if (!Double.isFinite(sums[j])) {
        refuse(j);
      }
      double shift = sums[j] / labels.length;
      double variance = squares[j] / labels.length - shift * shift;
      factor[j] = !standardize ? points.unit(j) : variance > 0 ? 1 / Math.sqrt(variance) : 0;
      base[j] =
          points.isSparse()
              ? 0
              : standardize ? -(first[j] + shift) * factor[j] : normalize ? points.origin(j) : 0;
      for (int c = 0; c < means.length; c++) {
        means[c][j] /= masses[c];
      }
    }
  }

  private void refuse(int column) {
    try {
      for (int r = 0; r < labels.length; r++) {
        Checks.finite(points.get(r, column), r, column);
      }
    } catch (NotFinite e) {
      throw e.named(points.columnNames());
    }
  }

  private double[][] seenMeans() {
    double[][] centres = new double[clusters.length][base.length];
    for (int r = 0; normalize && r < labels.length; r++) {
      int c = place(r);
      for (int i = c < 0 ? 0 : see(r); i-- > 0; ) {
        centres[c][row.columns[i]] += weight(r) / masses[c] * seen[i];
      }
    }
    for (int c = 0; !normalize && c < centres.length; c++) {
      double[] mean = means[c];
      Arrays.setAll(centres[c], j -> base[j] + factor[j] * mean[j]);
    }
    return centres;
  }

  private void findNearest(double[][] centres) {
    double[][] distances = new double[clusters.length][];
    int[] found = new int[clusters.length];
    for (int c = 0; c < clusters.length; c++) {
      nearest[c] = new int[Math.min(KEPT, sizes[c])];
      distances[c] = new double[nearest[c].length];
    }
    for (int r = 0; r < labels.length; r++) {
      int c = place(r);
      if (c < 0) {
        continue;
      }
      double distance = 0; // For sparse rows, less the centre's squared length.
      for (int i = see(r); i-- > 0; ) {
        double centre = centres[c][row.columns[i]];
        distance +=
            points.isSparse()
                ? seen[i] * (seen[i] - 2 * centre)
                : (seen[i] - centre) * (seen[i] - centre);
      }
      int at = found[c] < nearest[c].length ? found[c]++ : found[c];
      for (; at > 0 && distance < distances[c][at - 1]; at--) {
        if (at < nearest[c].length) {
          nearest[c][at] = nearest[c][at - 1];
          distances[c][at] = distances[c][at - 1];
        }
      }
      if (at < nearest[c].length) {
        nearest[c][at] = r;
        distances[c][at] = distance;
      }
    }
  }

  /** Loads a row as it is seen, and returns the number of its values. */
  private int see(int r) {
    row.load(points, r);
    double squares = 0;
    for (int i = 0; i < row.count; i++) {
      seen[i] = base[row.columns[i]] + factor[row.columns[i]] * row.values[i];
      squares += seen[i] * seen[i];
    }
    double scale = normalize && squares > 0 ? 1 / Math.sqrt(squares) : 1;
    for (int i = 0; scale != 1 && i < row.count; i++) {
      seen[i] *= scale;
    }
    return row.count;
  }

  private int place(int r) {
    return Arrays.binarySearch(clusters, labels[r]);
  }

  private double weight(int r) {
    return weights == null ? 1 : weights[r];
  }

  /** Returns the labels that have rows, rising. */
  public int[] clusters() {
    return clusters.clone();
  }

  public int size(int cluster) {
    return sizes[Arrays.binarySearch(clusters, cluster)];
  }

  /** Returns a cluster's mean, which is NaN if all its rows have weight 0. */
  public double[] mean(int cluster) {
    return means[Arrays.binarySearch(clusters, cluster)].clone();
  }

  /** Returns up to ten rows of a cluster, the nearest to its mean first. */
  public int[] nearest(int cluster) {
    return nearest[Arrays.binarySearch(clusters, cluster)].clone();
  }
}
