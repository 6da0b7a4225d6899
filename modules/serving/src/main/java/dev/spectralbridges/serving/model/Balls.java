package dev.spectralbridges.serving.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A ball about the sites of each group. Where the groups lie well apart, these alone tell a
 * point's.
 */
final class Balls {
  /** So many of the sites must be settled for the balls to be worth asking. */
  private static final double WORTH = 0.9;

  /** And there must be so many sites for each ball. */
  private static final int SITES_EACH = 12;

  private final DenseFinder finder;

  /** The site at the middle of each ball. */
  private final int[] middles;

  private final double[] radii;

  private Balls(DenseFinder finder, int[] groups, int count) {
    this.finder = finder;
    int d = finder.d;
    float[] means = new float[count * d];
    int[] sizes = new int[count];
    for (int site = 0; site < groups.length; site++) {
      int size = ++sizes[groups[site]];
      for (int j = 0, at = groups[site] * d; j < d; j++, at++) {
        means[at] += (finder.values[site * d + j] - means[at]) / size;
      }
    }
    middles = new int[count];
    Arrays.fill(middles, -1);
    for (int site = 0; site < groups.length; site++) {
      int group = groups[site];
      if (middles[group] < 0
          || finder.squaredDistance(means, group * d, site)
              < finder.squaredDistance(means, group * d, middles[group])) {
        middles[group] = site;
      }
    }
    radii = new double[count];
    for (int site = 0; site < groups.length; site++) {
      radii[groups[site]] =
          Math.max(
              radii[groups[site]],
              Math.sqrt(finder.squaredDistance(finder.values, site * d, middles[groups[site]])));
    }
  }

  /** Takes groups that are numbered without gaps, and returns null if the balls would not pay. */
  static @Nullable Balls of(DenseFinder finder, int[] groups, int count) {
    if (count * SITES_EACH > groups.length) {
      return null;
    }
    Balls balls = new Balls(finder, groups, count);
    int settled = 0;
    for (int site = 0; site < groups.length; site++) {
      settled += balls.find(finder.values, site * finder.d, 0) < 0 ? 0 : 1;
    }
    return settled >= WORTH * groups.length ? balls : null;
  }

  /**
   * Returns a site that is nearer than any ball but its own, even if the point is off by a doubt;
   * or −1.
   */
  int find(float[] rows, int offset, double doubt) {
    int best = -1;
    double nearest = Double.POSITIVE_INFINITY;
    double ownEdge = Double.POSITIVE_INFINITY;
    double otherEdge = Double.POSITIVE_INFINITY;
    for (int ball = 0; ball < middles.length; ball++) {
      double distance = Math.sqrt(finder.squaredDistance(rows, offset, middles[ball]));
      double edge = (1 - 0x1p-30) * distance - (1 + 0x1p-30) * radii[ball];
      if (distance < nearest) {
        best = middles[ball];
        nearest = distance;
        double former = ownEdge;
        ownEdge = edge;
        edge = former;
      }
      otherEdge = edge < otherEdge ? edge : otherEdge;
    }
    return nearest + 2 * doubt < otherEdge ? best : -1;
  }
}
