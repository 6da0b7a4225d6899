package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/** What is added to each component's variances to keep its covariance from being singular. */
public final class Ridge {
  private static final double SHARE_OF_SPREAD = 1e-6;

  /** Bounds the condition of a component that is far longer than the columns' spreads. */
  private static final double SHARE_OF_VARIANCE = 1e-11;

  private static final int SAMPLE_ROWS = 1024;
  private static final int SAMPLE_VALUES = 1 << 22;

  private final double[] amounts;
  private final double share;

  private Ridge(double[] amounts, double share) {
    this.amounts = amounts;
    this.share = share;
  }

  public static Ridge uniform(int columns, double amount) {
    double[] amounts = new double[columns];
    Arrays.fill(amounts, amount);
    return new Ridge(amounts, 0);
  }

  /**
   * Returns a ridge of at least an amount. A column that takes values in steps gets the variance of
   * rounding to them, or a component could sit on one value.
   */
  public static Ridge ofRounding(Points points, double least) {
    return new Ridge(
        Arrays.stream(steps(points)).map(step -> Math.max(least, step * step / 12)).toArray(), 0);
  }

  /** Returns the least difference between two values of each column in a sample, or 0. */
  public static double[] steps(Points points) {
    int d = points.columns();
    float[] sample = points.evenlySpaced(SAMPLE_ROWS).toArray();
    double[] steps = new double[d];
    float[] column = new float[sample.length / d];
    for (int j = 0; j < d; j++) {
      for (int r = 0; r < column.length; r++) {
        column[r] = sample[r * d + j];
      }
      Arrays.sort(column);
      double step = Double.POSITIVE_INFINITY;
      for (int r = 1; r < column.length; r++) {
        step =
            column[r] > column[r - 1] ? Math.min(step, (double) column[r] - column[r - 1]) : step;
      }
      steps[j] = Double.isFinite(step) ? step : 0;
    }
    return steps;
  }

  /**
   * Returns a ridge that follows each column's unit. A constant column takes the smallest of the
   * others.
   *
   * @param unit the length that stands in if all rows are equal
   */
  public static Ridge of(Points points, double unit, Workers workers) {
    int d = points.columns();
    int size = Math.clamp(SAMPLE_VALUES / d, 32, SAMPLE_ROWS);
    float[] sample = points.sample(size, new SplittableRandom(0)).toArray();
    float[] column = new float[sample.length / d];
    double[] spreads = new double[d];
    for (int j = 0; j < d; j++) {
      workers.checkpoint();
      for (int r = 0; r < column.length; r++) {
        column[r] = sample[r * d + j];
      }
      spreads[j] = spread(column);
    }
    if (Arrays.stream(spreads).anyMatch(spread -> spread == 0)) {
      double[] variances = Moments.variances(points, workers);
      Arrays.setAll(spreads, j -> spreads[j] > 0 ? spreads[j] : variances[j]);
    }
    double least = Arrays.stream(spreads).filter(spread -> spread > 0).min().orElse(unit * unit);
    Arrays.setAll(spreads, j -> SHARE_OF_SPREAD * Math.max(least, spreads[j]));
    return new Ridge(spreads, SHARE_OF_VARIANCE);
  }

  /**
   * Returns the variance that the distinct values would have if each gap were the median one.
   * Unlike their own variance, it does not grow with outliers or the distance between clusters.
   */
  private static double spread(float[] values) {
    Arrays.sort(values);
    double[] gaps = new double[values.length];
    int count = 0;
    for (int i = 1; i < values.length; i++) {
      gaps[count] = (double) values[i] - values[i - 1];
      count += gaps[count] > 0 ? 1 : 0;
    }
    if (count == 0) {
      return 0;
    }
    double length =
        OrderStatistics.kthSmallest(Arrays.copyOf(gaps, count), (count - 1) / 2) * (count + 1);
    return length * length / 12;
  }

  Ridge plus(Ridge other) {
    double[] sums = new double[amounts.length];
    Arrays.setAll(sums, j -> amounts[j] + other.amounts[j]);
    return new Ridge(sums, share + other.share);
  }

  /** Returns a diagonal entry of the scatter of this much mass, with the ridge. */
  double onScatter(double entry, int column, double mass) {
    return entry + share * entry + mass * amounts[column];
  }
}
