package dev.spectralbridges.methods.kmodes;

/** The Euclidean projection on the probability simplex. */
final class Simplex {
  private Simplex() {}

  /** Replaces a vector by the nearest one that is non-negative and sums to 1. */
  static void project(double[] values) {
    double largest = values[0];
    for (double value : values) {
      largest = value > largest ? value : largest;
    }
    // Counted from the largest value, the threshold is at least -1, and no sum can lose digits.
    for (int c = 0; c < values.length; c++) {
      values[c] -= largest;
    }
    double threshold = threshold(values, -1);
    for (int c = 0; c < values.length; c++) {
      values[c] = positivePart(values[c] - threshold);
    }
  }

  /**
   * Returns the t for which the projection is max(v − t, 0). Michelot's method finds it exactly, in
   * a few passes and with no sort.
   *
   * @param values the largest of which is not far from 0
   * @param least at most t, as is (Σv − 1) / m over any m of the values
   */
  static double threshold(double[] values, double least) {
    for (double threshold = least; ; ) {
      double sum = 0;
      long above = 0;
      for (double value : values) {
        // The sign bit as a mask: a branch here would be mispredicted half the time.
        long counts = Double.doubleToRawLongBits(threshold - value) >> 63;
        sum += Double.longBitsToDouble(Double.doubleToRawLongBits(value) & counts);
        above -= counts;
      }
      double next = (sum - 1) / above;
      if (!(next > threshold)) {
        return threshold;
      }
      threshold = next;
    }
  }

  /** Faster than {@code Math.max}, which has to mind NaN and the sign of zero. */
  static double positivePart(double value) {
    return 0.5 * (value + Math.abs(value));
  }
}
