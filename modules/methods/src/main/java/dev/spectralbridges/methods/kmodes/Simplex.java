package dev.spectralbridges.methods.kmodes;

/** The Euclidean projection on the probability simplex. */
final class Simplex {
  private Simplex() {}

  /**
   * Replaces a vector by the nearest one that is non-negative and sums to 1. That is max(v − t, 0)
   * for one threshold t, which Michelot's method finds exactly, in a few passes and with no sort.
   */
  static void project(double[] values) {
    double largest = values[0];
    for (double value : values) {
      largest = value > largest ? value : largest;
    }
    // Counted from the largest value, the threshold is at least -1, and no sum can lose digits.
    double threshold = -1;
    for (int before = values.length + 1; ; ) {
      double sum = 0;
      int above = 0;
      for (double value : values) {
        // The sign bit as a mask: a branch here would be mispredicted half the time.
        long counts = Double.doubleToRawLongBits(threshold - (value - largest)) >> 63;
        sum += Double.longBitsToDouble(Double.doubleToRawLongBits(value - largest) & counts);
        above -= (int) counts;
      }
      if (above >= before) {
        break;
      }
      threshold = (sum - 1) / above;
      before = above;
    }
    for (int c = 0; c < values.length; c++) {
      values[c] = Math.max(0, values[c] - largest - threshold);
    }
  }
}
