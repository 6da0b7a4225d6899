package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.serving.features.Curve;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the curve of a column of amounts or counts. */
final class Amounts {
  private static final int QUANTILES = 200;
  private static final int MOST_GROUPS = 3;
  private static final int ITERATIONS = 12;

  /** What a logarithm must add to the log-likelihood of a row. */
  private static final double GAIN = 0.1;

  /** A value counts for the scale only up to so many times as far out as nine in ten are. */
  private static final double FENCE = 3;

  private Amounts() {}

  /** Takes at least two different values, rising. */
  static Curve curve(double[] sorted) {
    double knee = knee(sorted);
    double[] bent = Arrays.stream(sorted).map(value -> Curve.bend(value, knee)).toArray();
    double median = bent[bent.length / 2];
    double[] sizes =
        Arrays.stream(bent)
            .map(value -> Math.abs(value - median))
            .filter(size -> size > 0)
            .toArray();
    double fence = FENCE * OrderStatistics.kthSmallest(sizes, (int) (0.9 * (sizes.length - 1)));
    double[] held =
        Arrays.stream(bent).map(value -> Math.clamp((value - median) / fence, -1, 1)).toArray();
    return new Curve(0, -1, knee, median, 1 / (fence * Math.sqrt(variance(held))), 1);
  }

  static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).average().orElse(0);
  }

  /**
   * Returns the knee under which the values look most like a few groups of one width, or 0 if they
   * do so as they are. A column that is skewed by a far group is two such groups already.
   */
  private static double knee(double[] sorted) {
    double[] values = quantiles(sorted);
    int n = values.length;
    double[] positive = Arrays.stream(sorted).filter(value -> value > 0).toArray();
    boolean leansRight = values[n - 1] - values[n / 2] > values[n / 2] - values[0];
    if (sorted[sorted.length / 20] < 0 || positive.length == 0 || !leansRight) {
      return 0;
    }
    double best = 0;
    double most = likelihood(values, 0) + GAIN * n;
    double usual = positive[positive.length / 2];
    for (double knee : new double[] {usual, usual / 4, usual / 16, usual / 256}) {
      // A knee far below the small values would make a group of the zeros.
      double likelihood =
          knee >= positive[positive.length / 100] / 2 || knee == usual / 4
              ? likelihood(values, knee)
              : Double.NaN;
      if (likelihood > most) {
        most = likelihood;
        best = knee;
      }
    }
    return best;
  }

  /** Spreads equal values over their step, and leaves out the ends, where strays lie. */
  private static double[] quantiles(double[] sorted) {
    double step =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(gap -> gap > 0)
            .min()
            .orElseThrow();
    double[] spread = new double[sorted.length];
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && sorted[to] == sorted[from]) {
        to++;
      }
      for (int i = from; i < to; i++) {
        spread[i] = sorted[i] + step * ((i - from + 0.5) / (to - from) - 0.5);
      }
    }
    int count = Math.min(QUANTILES, sorted.length);
    return IntStream.range(0, count)
        .mapToDouble(i -> spread[(int) ((i + 1L) * sorted.length / (count + 1))])
        .toArray();
  }

  /**
   * Returns the best log-likelihood of rising values under a mixture of equal variances, less BIC's
   * penalty.
   */
  private static double likelihood(double[] values, double knee) {
    double[] bent = Arrays.stream(values).map(value -> Curve.bend(value, knee)).toArray();
    double low = bent[0];
    double range = bent[bent.length - 1] - low;
    double slopes =
        -bent.length * StrictMath.log(range)
            - (knee == 0
                ? 0
                : Arrays.stream(values)
                    .map(value -> StrictMath.log(StrictMath.hypot(value, knee)))
                    .sum());
    Arrays.setAll(bent, i -> (bent[i] - low) / range);
    return slopes
        + IntStream.rangeClosed(1, MOST_GROUPS)
            .mapToDouble(k -> mixture(bent, k) - k * StrictMath.log(bent.length))
            .max()
            .orElseThrow();
  }

  /** EM on values from 0 to 1. */
  private static double mixture(double[] values, int k) {
    double[] means = new double[k];
    double[] masses = new double[k];
    Arrays.setAll(means, c -> (c + 0.5) / k);
    Arrays.fill(masses, 1.0 / k);
    double variance = 0.05 / (k * k);
    double likelihood = 0;
    double[] densities = new double[k];
    for (int iteration = 0; iteration < (k == 1 ? 3 : ITERATIONS); iteration++) {
      double[] sums = new double[k];
      double[] counts = new double[k];
      double squares = 0;
      likelihood = -0.5 * values.length * StrictMath.log(variance);
      for (double value : values) {
        double total = Double.MIN_NORMAL;
        for (int c = 0; c < k; c++) {
          densities[c] =
              masses[c] * StrictMath.exp(-0.5 * (value - means[c]) * (value - means[c]) / variance);
          total += densities[c];
        }
        likelihood += StrictMath.log(total);
        for (int c = 0; c < k; c++) {
          counts[c] += densities[c] / total;
          sums[c] += densities[c] / total * value;
          squares += densities[c] / total * (value - means[c]) * (value - means[c]);
        }
      }
      variance = Math.max(1e-18, squares / values.length);
      Arrays.setAll(means, c -> counts[c] > 0 ? sums[c] / counts[c] : 0);
      Arrays.setAll(masses, c -> counts[c] / values.length);
    }
    return likelihood;
  }
}
