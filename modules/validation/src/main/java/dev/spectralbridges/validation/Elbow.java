package dev.spectralbridges.validation;

import dev.spectralbridges.Clustering;
import dev.spectralbridges.data.internal.Checks;
import java.util.Arrays;
import java.util.List;

/** The inertia of a method's clusterings over a range of k. */
public final class Elbow {
  /** Smaller shares of the largest inertia are rounding, and 0 has no logarithm. */
  private static final double FLOOR = 1e-15;

  private final int fewest;
  private final List<Clustering> clusterings;
  private final double[] inertias;

  Elbow(int fewest, List<Clustering> clusterings, double[] inertias) {
    this.fewest = fewest;
    this.clusterings = List.copyOf(clusterings);
    this.inertias = inertias;
  }

  /** Returns the smallest k. */
  public int fewest() {
    return fewest;
  }

  /** Returns the largest k. */
  public int most() {
    return fewest + inertias.length - 1;
  }

  /** Returns the clustering of the data for this k, which other measures can judge too. */
  public Clustering clustering(int k) {
    return clusterings.get(index(k));
  }

  /** Returns the {@linkplain Validator#inertia inertia} for this k. */
  public double inertia(int k) {
    return inertias[index(k)];
  }

  /**
   * Returns how sharply the curve levels off at k: the fall of the logarithm of the inertia from k
   * − 1 to k, less its fall from k to k + 1. It is NaN at both ends of the range.
   */
  public double bend(int k) {
    return index(k) == 0 || k == most() ? Double.NaN : log(k - 1) - 2 * log(k) + log(k + 1);
  }

  /** Returns the k of the sharpest bend, or the smallest if the range has fewer than three. */
  public int best() {
    int best = fewest;
    for (int k = fewest + 1; k < most(); k++) {
      best = best == fewest || bend(k) > bend(best) ? k : best;
    }
    return best;
  }

  double log(int k) {
    double largest = Arrays.stream(inertias).max().orElseThrow();
    return Math.log(Math.max(inertia(k), Math.max(FLOOR * largest, Double.MIN_NORMAL)));
  }

  int index(int k) {
    Checks.option(k >= fewest && k <= most(), "k", k, "from " + fewest + " to " + most());
    return k - fewest;
  }
}
