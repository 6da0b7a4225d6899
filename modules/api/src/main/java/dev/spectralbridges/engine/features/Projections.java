package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.Projection;

/** Fits the steps that project rows on fixed axes. */
final class Projections {
  /** Below this share of the largest, an eigenvalue of float products is rounding noise. */
  private static final double NOISE = 1e-6;

  private Projections() {}

  /** Returns the projection on the leading principal axes. */
  static Projection principal(Points points, int components, Workers workers) {
    int d = points.columns();
    Memory.requireHeap(8.0 * d * d, "PCA of " + d + " columns");
    double[][] scatter = Moments.scatter(points, Moments.means(points, workers), workers);
    return onto(SymmetricEigen.largest(scatter, components), components, false);
  }

  /** Returns the map G^(−1/2), under which similarities to landmarks reproduce their kernel. */
  static Projection whitening(double[][] gram) {
    Eigenpairs pairs = SymmetricEigen.largest(gram, gram.length);
    int kept = 1;
    while (kept < pairs.count() && pairs.value(kept) > NOISE * pairs.value(0)) {
      kept++;
    }
    return onto(pairs, kept, pairs.value(0) > 0);
  }

  private static Projection onto(Eigenpairs pairs, int count, boolean whiten) {
    int d = pairs.vector(0).length;
    float[] axes = new float[count * d];
    for (int axis = 0; axis < count; axis++) {
      double scale = whiten ? 1 / Math.sqrt(pairs.value(axis)) : 1;
      for (int j = 0; j < d; j++) {
        axes[axis * d + j] = (float) (scale * pairs.vector(axis)[j]);
      }
    }
    return new Projection(axes, d);
  }
}
