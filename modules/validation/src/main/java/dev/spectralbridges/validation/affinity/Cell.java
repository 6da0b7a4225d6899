package dev.spectralbridges.validation.affinity;

import java.util.Arrays;

/**
 * The cell that a point would take among some sites, with the point at the origin: the y of a box
 * whose slack {@code offsets[i] − sites[i]·y} is not negative for any i. A slack is half of what
 * the site's power distance exceeds the point's by, so each y is taken from the site of least
 * slack. One thread fills it again for each point.
 */
final class Cell {
  final int axes;
  final double[][] sites;
  final double[] offsets;
  final int[] clusters;
  final double[] low;
  final double[] high;

  Cell(int axes, int count) {
    this.axes = axes;
    sites = new double[count][axes];
    offsets = new double[count];
    clusters = new int[count];
    low = new double[axes];
    high = new double[axes];
  }

  /**
   * Sets a side of the box, grown to hold the point. A flat side gets a length: no site uses it.
   */
  void bound(int axis, double from, double to) {
    boolean flat = Math.min(from, 0) == Math.max(to, 0);
    low[axis] = flat ? -1 : Math.min(from, 0);
    high[axis] = flat ? 1 : Math.max(to, 0);
  }

  /** Tells whether the point lies on a site that leaves it no room, or has one cluster around. */
  boolean isTrivial() {
    boolean mixed = false;
    for (int i = 0; i < sites.length; i++) {
      if (offsets[i] <= 0 && dot(sites[i], sites[i]) == 0) {
        return true;
      }
      mixed |= clusters[i] != clusters[0];
    }
    return !mixed;
  }

  /** Gives the point to the site in whose region it lies, or to several in equal parts. */
  void giveToOwner(double[] shares) {
    double least = Arrays.stream(offsets).min().orElseThrow();
    Arrays.fill(shares, 0);
    for (int i = 0; i < offsets.length; i++) {
      shares[clusters[i]] += offsets[i] > least ? 0 : 1;
    }
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += a[j] * b[j];
    }
    return sum;
  }
}
