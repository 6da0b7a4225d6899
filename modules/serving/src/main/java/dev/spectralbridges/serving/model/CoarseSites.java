package dev.spectralbridges.serving.model;

import java.util.Arrays;

/**
 * Finds a site of the same group as the nearest, which is all that a label needs, from sites and
 * points that are rounded to small integers. It gives up rather than guess.
 *
 * <p>An int holds two coordinates, those of the point the other way round, so the upper half of one
 * product is the sum of two. That halves both the loops and the memory. A site's key has half its
 * squared distance, less a constant, in the upper half, and its place in the lower.
 */
final class CoarseSites {
  /** The longest site and point, about the sites' mean. Together they keep a key within 16 bits. */
  private static final int SITE = 150;

  private static final int POINT = 205;

  /** Takes the keys to the middle of their range. */
  private static final int LOWERING = 11_000;

  /** What the rounded norms and the lower halves can add to the difference of two keys. */
  private static final int CARRIES = 4;

  /** With more sites in doubt than this, the exact search is cheaper. */
  static final int DOUBTS = 48;

  private final DenseFinder finder;
  private final int d;

  /** The sites by group, and for each place in that order where its group starts and ends. */
  private final int[] sites;

  private final int[] starts;
  private final int[] ends;
  private final int[] places;
  private final double[] middle;
  private final double scale;
  private final int[][] pairs;
  private final int[] norms;

  /** The length of each site, and how far rounding has moved it. */
  private final double[] radii;

  private final double[] errors;

  /** The most that rounding has moved a site. */
  private final double moved;

  CoarseSites(DenseFinder finder, int[] groups) {
    this.finder = finder;

    d = finder.d;
    int count = groups.length;
    long[] order = new long[count];
    for (int site = 0; site < count; site++) {
      order[site] = (long) groups[site] * count + site;
    }
    Arrays.sort(order);
    sites = new int[count];
    starts = new int[count];
    ends = new int[count];
    places = new int[count];
    float[] values = new float[count * d];
    for (int at = 0; at < count; at++) {
      places[at] = at;
      sites[at] = (int) (order[at] % count);
      starts[at] = at > 0 && groups[sites[at]] == groups[sites[at - 1]] ? starts[at - 1] : at;
      Arrays.fill(ends, starts[at], at + 1, at + 1);
      System.arraycopy(finder.values, sites[at] * d, values, at * d, d);
    }
    middle = new double[d];
    for (int at = 0; at < values.length; at++) {
      middle[at % d] += (double) values[at] / count;
    }
    radii = new double[count];
    double longest = Double.MIN_NORMAL;
    for (int site = 0; site < count; site++) {
      for (int j = 0; j < d; j++) {
        double value = values[site * d + j] - middle[j];
        radii[site] += value * value;
      }
      longest = Math.max(longest, radii[site]);
    }
    scale = SITE / Math.sqrt(longest);
    pairs = new int[(d + 7) / 8 * 4][count];
    norms = new int[count];
    errors = new double[count];
    double most = 0;
    for (int site = 0; site < count; site++) {
      radii[site] = scale * Math.sqrt(radii[site]);
      norms[site] = ((int) Math.rint(radii[site] * radii[site] / 2) - LOWERING) << 16;
      for (int j = 0; j < d; j++) {
        double value = scale * (values[site * d + j] - middle[j]);
        double rounded = Math.rint(value);
        pairs[j / 2][site] += (int) rounded << (j % 2 * 16);
        errors[site] += (value - rounded) * (value - rounded);
      }
      errors[site] = Math.sqrt(errors[site]);
      most = Math.max(most, errors[site]);
    }
    moved = most;
  }

  int pairs() {
    return pairs.length;
  }

  /**
   * Returns such a site, or −1.
   *
   * @param doubt how far the point may be from the true one, in all coordinates but the last
   * @param lastDoubt the same in the last
   */
  int find(
      float[] point, double doubt, double lastDoubt, int[] packed, int[] keys, double[] distances) {
    double square = 0;
    double error = 0;
    for (int j = 0; j < d; j += 2) {
      double first = scale * (middle[j] - point[j]);
      double second = j + 1 < d ? scale * (middle[j + 1] - point[j + 1]) : 0;
      // The last bits of these are the nearest integers.
      double upper = first + 0x1.8p52;
      double lower = second + 0x1.8p52;
      packed[j >> 1] =
          ((int) Double.doubleToRawLongBits(upper) << 16) + (int) Double.doubleToRawLongBits(lower);
      square += first * first + second * second;
      first -= upper - 0x1.8p52;
      second -= lower - 0x1.8p52;
      error += first * first + second * second;
    }
    double length = Math.sqrt(square);
    double off = Math.sqrt(error) + scale * (doubt + lastDoubt);
    if (!(length + off < POINT)) {
      return -1;
    }
    System.arraycopy(norms, 0, keys, 0, norms.length);
    for (int p = 0; p < pairs.length; p += 4) {
      addFour(
          packed[p],
          packed[p + 1],
          packed[p + 2],
          packed[p + 3],
          pairs[p],
          pairs[p + 1],
          pairs[p + 2],
          pairs[p + 3],
          keys);
    }
    mark(places, keys);
    int lowest = least(keys, 0, keys.length);
    int first = lowest & 0xffff;
    // Two keys err by the point's rounding along the line between their sites, and by the sites'
    // own.
    int limit =
        (lowest >> 16)
            + (int) (off * (radii[first] + SITE) + (length + off) * (errors[first] + moved))
            + CARRIES;
    int rival = Math.min(least(keys, 0, starts[first]), least(keys, ends[first], keys.length));
    return rival >> 16 > limit
        ? sites[first]
        : settle(point, doubt, lastDoubt, keys, limit, distances);
  }

  private static void mark(int[] places, int[] keys) {
    for (int at = 0; at < keys.length; at++) {
      keys[at] = (keys[at] & 0xffff0000) | places[at];
    }
  }

  /**
   * C2 vectorises a minimum only if there is more to do, so this clears a bit that no place has.
   */
  private static int least(int[] keys, int from, int to) {
    int least = Integer.MAX_VALUE;
    for (int at = from; at < to; at++) {
      least = Math.min(least, keys[at] & ~(1 << 15));
    }
    return least;
  }

  /** Measures the sites that are still in the running, whose places it lists over the keys. */
  private int settle(
      float[] point, double doubt, double lastDoubt, int[] listed, int limit, double[] distances) {
    int count = 0;
    for (int key : listed) {
      if (key >> 16 <= limit) {
        listed[count++] = key & 0xffff;
      }
    }
    if (count > DOUBTS) {
      return -1;
    }
    int best = 0;
    for (int i = 0; i < count; i++) {
      distances[i] = finder.squaredDistance(point, 0, sites[listed[i]]);
      best = distances[i] < distances[best] ? i : best;
    }
    int site = sites[listed[best]];
    float[] values = finder.values;
    for (int i = 0; i < count; i++) {
      double lead = (1 - 0x1p-40) * distances[i] - distances[best];
      if (starts[listed[i]] != starts[listed[best]]
          && lead <= 4 * (doubt + lastDoubt) * SITE / scale) {
        int other = sites[listed[i]];
        double apart = Math.sqrt(finder.squaredDistance(values, other * d, site));
        if (lead
            <= 2
                * (doubt * apart
                    + lastDoubt
                        * Math.abs(
                            (double) values[other * d + d - 1] - values[site * d + d - 1]))) {
          return -1;
        }
      }
    }
    return site;
  }

  private static void addFour(
      int x0, int x1, int x2, int x3, int[] c0, int[] c1, int[] c2, int[] c3, int[] keys) {
    for (int at = 0; at < keys.length; at++) {
      keys[at] += (x0 * c0[at] + x1 * c1[at]) + (x2 * c2[at] + x3 * c3[at]);
    }
  }
}
