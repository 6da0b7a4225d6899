package dev.spectralbridges.methods.mixture;

import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.mixture.Ellipsoid;
import java.util.Arrays;

/** The way back from the features to the caller's units, column by column and in doubles. */
final class Units {
  /** So far out that a column's origin costs its length no digits. */
  private static final float FAR = 0x1p100f;

  private final double[] origins;
  private final double[] lengths;

  /** What a log density among the features gains in the caller's units. */
  final double logDensityShift;

  Units(Features features) {
    int d = features.map().outputs();
    float[] probes = new float[3 * d];
    Arrays.fill(probes, d, 2 * d, FAR);
    Arrays.fill(probes, 2 * d, 3 * d, 1 << 24);
    double[][] restored = features.unscale(probes);
    origins = restored[0];
    lengths = new double[d];
    double shift = 0;
    for (int j = 0; j < d; j++) {
      double far = (restored[1][j] - origins[j]) / FAR;
      double length = Double.isFinite(far) ? far : (restored[2][j] - origins[j]) / (1 << 24);
      lengths[j] = length > 0 && Double.isFinite(length) ? length : features.step();
      shift -= StrictMath.log(lengths[j]);
    }
    logDensityShift = shift;
  }

  double[] point(double[] features) {
    double[] point = new double[features.length];
    Arrays.setAll(point, j -> origins[j] + lengths[j] * features[j]);
    return point;
  }

  double covariance(Ellipsoid covariance, int i, int j) {
    return covariance.entry(i, j) * lengths[Math.max(i, j)] * lengths[Math.min(i, j)];
  }
}
