package dev.spectralbridges.engine.features;

import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.Rescaling;
import dev.spectralbridges.serving.features.UnitLength;
import java.util.Arrays;

/** Fits the steps that centre and scale the stored rows as they now stand. */
final class Scaling {
  /** The largest coordinate is near 2^this: room for sums of squares above, for detail below. */
  static final int TARGET_EXPONENT = 24;

  private static final int ROWS_FOR_MEDIAN = 31;

  /** A rescaling, and the length in the caller's units of a step of 1 after it. */
  record Sized(Rescaling rescaling, double step) {}

  private final Points stored;
  private final double[] origin;
  private final double[] unit;
  private final boolean standardize;
  private final Workers workers;

  Scaling(StoredRows rows, Workers workers) {
    this.workers = workers;
    stored = rows.points();
    origin = rows.origin;
    unit = rows.unit;
    standardize = rows.standardize;
  }

  /** Fits the step that standardises the rows if due, and brings them to unit length. */
  UnitLength unitLength() {
    // This pass is what refuses values that are not finite.
    Moments.reach(stored, medians(), workers);
    if (!standardize) {
      return new UnitLength(origin, unit);
    }
    double[] means = Moments.means(stored, workers);
    double[] factor = inverseDeviations(means);
    double[] base = new double[means.length];
    Arrays.setAll(base, j -> -means[j] * factor[j]);
    return new UnitLength(base, factor);
  }

  /** Fits the step that centres the rows, standardises them if due, and sizes them. */
  Sized rescaling(boolean onMeans) {
    int d = stored.columns();
    float[] shift = medians();
    float[] reach = Moments.reach(stored, shift, workers);
    double[] factor = unit;
    if (standardize || onMeans) {
      double[] means = Moments.means(stored, workers);
      factor = standardize ? inverseDeviations(means) : unit;
      for (int j = 0; onMeans && j < d; j++) {
        shift[j] = (float) means[j];
      }
    }
    double largest = 0;
    for (int j = 0; j < d; j++) {
      largest = Math.max(largest, factor[j] * reach[j]);
    }
    int exponent = largest == 0 ? 0 : TARGET_EXPONENT - Math.getExponent(largest);
    for (int j = 0; j < d; j++) {
      exponent = reach[j] == 0 ? exponent : Math.min(exponent, 126 - Math.getExponent(factor[j]));
    }
    float[] scale = new float[d];
    for (int j = 0; j < d; j++) {
      scale[j] = (float) Math.min(Float.MAX_VALUE, Math.scalb(factor[j], exponent));
    }
    return new Sized(new Rescaling(shift, scale), Math.scalb(1.0, -exponent));
  }

  /** A column that is constant, or varies only by the rounding of doubles, keeps its scale. */
  private double[] inverseDeviations(double[] means) {
    double[] variances = Moments.variances(stored, means, workers);
    double[] inverse = new double[means.length];
    for (int j = 0; j < inverse.length; j++) {
      double deviation = Math.sqrt(variances[j]);
      double rounding = 1e-12 * Math.abs(means[j]) + 4 * Math.ulp(origin[j]) / unit[j];
      inverse[j] = deviation > rounding ? 1 / deviation : unit[j];
    }
    return inverse;
  }

  /** Returns rough medians: one wild value would carry a mean far from all the other rows. */
  private float[] medians() {
    int d = stored.columns();
    int count = Math.min(ROWS_FOR_MEDIAN, stored.count());
    float[] rows = new float[Math.multiplyExact(count, d)];
    for (int r = 0; r < count; r++) {
      stored.load((int) ((long) r * stored.count() / count), rows, r);
    }
    float[] medians = new float[d];
    float[] column = new float[count];
    for (int j = 0; j < d; j++) {
      for (int r = 0; r < count; r++) {
        column[r] = rows[r * d + j];
      }
      Arrays.sort(column);
      medians[j] = column[count / 2];
    }
    return medians;
  }
}
