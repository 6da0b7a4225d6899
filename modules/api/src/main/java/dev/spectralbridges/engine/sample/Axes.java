package dev.spectralbridges.engine.sample;

import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.rows.Affine;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.stream.IntStream;

/** The principal axes of some points, without those along which they do not vary. */
public final class Axes {
  /** The sums are of float products, so a smaller share of the largest variance is rounding. */
  private static final double NONE = 1e-6;

  private final double[] means;
  private final Eigenpairs pairs;
  private final double total;

  public Axes(Points points, Workers workers) {
    Points alike = points.weighted(null);
    means = Moments.means(alike, workers);
    pairs = SymmetricEigen.largest(Moments.scatter(alike, means, workers), means.length);
    total = IntStream.range(0, means.length).mapToDouble(pairs::value).sum() / alike.count();
  }

  /** Returns the number of axes, at least 1. */
  public int rank() {
    int rank = 1;
    while (rank < means.length && pairs.value(rank) > NONE * pairs.value(0)) {
      rank++;
    }
    return rank;
  }

  /**
   * Returns the row-major coordinates of points along the first few axes. All axes together have a
   * variance of 1, and each points away from the last of the points.
   */
  public float[] project(Points points, int dimensions, Workers workers) {
    int d = means.length;
    float[] shift = new float[d];
    float[] scale = new float[d];
    for (int j = 0; j < d; j++) {
      shift[j] = (float) means[j];
      scale[j] = (float) (1 / Math.sqrt(total + 1e-30));
    }
    Points centred = points.through(new Affine(shift, scale));
    float[] last = new float[d];
    centred.load(centred.count() - 1, last, 0);
    float[] axes = new float[dimensions * d];
    for (int axis = 0; axis < Math.min(dimensions, d); axis++) {
      double[] vector = pairs.vector(axis);
      double along = IntStream.range(0, d).mapToDouble(j -> vector[j] * last[j]).sum();
      for (int j = 0; j < d; j++) {
        axes[axis * d + j] = (float) (along > 0 ? -vector[j] : vector[j]);
      }
    }
    return new LinearMap(axes, d).applyToAll(centred, workers);
  }
}
