package dev.spectralbridges.benchmarks.regression;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The new time of a benchmark over the old, from one ratio for each pair of JVMs. The compiler
 * makes one JVM a few percent faster than the next for good, so only whole JVMs count as samples.
 */
final class Change {
  static final int FEWEST_PAIRS = 4;
  static final int MOST_PAIRS = 40;

  /**
   * The chance that one end of one interval is wrong. Since the interval is consulted after every
   * pair, that adds up to about 7% for a change right at the limit (Pocock's boundary).
   */
  private static final double RISK = 0.008;

  enum Verdict {
    OK,
    SLOWER,
    UNSURE
  }

  private final SummaryStatistics logs = new SummaryStatistics();
  private final double limit;
  private final int benchmarks;

  /**
   * Starts with no pair.
   *
   * @param limit the largest ratio that is no regression
   * @param benchmarks how many share the risk of a false alarm
   */
  Change(double limit, int benchmarks) {
    this.limit = limit;
    this.benchmarks = benchmarks;
  }

  void add(double ratio) {
    logs.addValue(Math.log(ratio));
  }

  int pairs() {
    return (int) logs.getN();
  }

  double ratio() {
    return Math.exp(logs.getMean());
  }

  double low() {
    return ratio() / margin();
  }

  double high() {
    return ratio() * margin();
  }

  private double margin() {
    double t = new TDistribution(pairs() - 1).inverseCumulativeProbability(1 - RISK / benchmarks);
    return Math.exp(t * logs.getStandardDeviation() / Math.sqrt(pairs()));
  }

  Verdict verdict() {
    if (pairs() < FEWEST_PAIRS) {
      return Verdict.UNSURE;
    }
    return low() > limit ? Verdict.SLOWER : high() <= limit ? Verdict.OK : Verdict.UNSURE;
  }

  boolean needsMore() {
    return verdict() == Verdict.UNSURE && pairs() < MOST_PAIRS;
  }

  /** Tells whether the ratio is nearer to the limit than to 1, or beyond it. */
  boolean isSuspect() {
    return ratio() > Math.sqrt(limit);
  }
}
