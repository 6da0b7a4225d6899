package dev.spectralbridges.describe;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One column in one cluster, or in all rows. Gaps do not count, and with only gaps all is NaN.
 * Immutable.
 */
public final class Statistics {
  /** The contrast is judged by so many of the values. */
  private static final int PROBES = 500;

  private final String column;
  private final boolean isShare;
  private final double[] quartiles;
  private final double mean;
  private final double contrast;

  /** Takes the sorted values of a cluster and of the whole. */
  Statistics(Variables.Variable variable, double[] own, double[] whole) {
    column = variable.name();
    isShare = variable.isShare();
    quartiles = DoubleStream.of(0.25, 0.5, 0.75).map(share -> quantile(own, share)).toArray();
    mean = Arrays.stream(own).average().orElse(Double.NaN);
    int probes = Math.min(own.length, PROBES);
    double rank =
        IntStream.range(0, probes)
            .mapToDouble(at -> own[(int) ((at + 0.5) * own.length / probes)])
            .map(
                value ->
                    (double) (below(whole, value) + below(whole, Math.nextUp(value))) / whole.length
                        - 1)
            .average()
            .orElse(0);
    contrast = own.length == whole.length ? 0 : rank * whole.length / (whole.length - own.length);
  }

  private static double quantile(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    return sorted.length == 0
        ? Double.NaN
        : sorted[(int) place] + place % 1 * (sorted[(int) Math.ceil(place)] - sorted[(int) place]);
  }

  private static long below(double[] sorted, double value) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the column's name, which for a category is {@code column=value}. */
  public String column() {
    return column;
  }

  /** Tells whether the column is a category or holds only 0 and 1, so that its mean is a share. */
  public boolean isShare() {
    return isShare;
  }

  public double mean() {
    return mean;
  }

  public double lowerQuartile() {
    return quartiles[0];
  }

  public double median() {
    return quartiles[1];
  }

  public double upperQuartile() {
    return quartiles[2];
  }

  /**
   * Returns Cliff's delta against the other rows: 1 if all of the cluster's values are higher, and
   * −1 if all are lower. For a share it is the difference of the shares.
   */
  public double contrast() {
    return Math.clamp(contrast, -1, 1);
  }

  @Override
  public String toString() {
    return column
        + ": "
        + (isShare ? ClusterTable.plain(100 * mean) + "%" : ClusterTable.plain(median()));
  }
}
