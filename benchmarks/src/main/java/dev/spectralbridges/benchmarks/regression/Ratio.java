package dev.spectralbridges.benchmarks.regression;

import org.openjdk.jmh.util.Statistics;

/**
 * A benchmark's median time over the calibration's.
 *
 * @param noise the relative scatter of single iterations, of the two together
 */
record Ratio(double value, double noise) {
  /** Code layout and the alignment of arrays move a whole JVM by about this much. */
  private static final double LEAST_TOLERANCE = 0.2;

  static Ratio of(Statistics times, Statistics calibration) {
    return new Ratio(
        times.getPercentile(50) / calibration.getPercentile(50),
        Math.hypot(scatter(times), scatter(calibration)));
  }

  /** Half the interquartile range, which one disturbed iteration does not move. */
  private static double scatter(Statistics times) {
    return (times.getPercentile(75) - times.getPercentile(25)) / (2 * times.getPercentile(50));
  }

  double tolerance(Ratio baseline) {
    return Math.max(LEAST_TOLERANCE, 2 * Math.hypot(noise, baseline.noise));
  }

  boolean isSlowerThan(Ratio baseline) {
    return value > baseline.value * (1 + tolerance(baseline));
  }
}
