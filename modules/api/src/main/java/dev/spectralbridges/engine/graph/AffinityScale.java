package dev.spectralbridges.engine.graph;

import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;

/** A rule for γ in the scaled affinity W = exp(γ·a). */
public sealed interface AffinityScale {
  /** Returns γ, finite and not negative, for a symmetric affinity with a zero diagonal. */
  double gamma(double[][] affinity, Workers workers);

  /** The paper's rule: W grows by the factor M from the first decile of a to the ninth. */
  record Contrast(double factor) implements AffinityScale {
    @Override
    public double gamma(double[][] affinity, Workers workers) {
      int m = affinity.length;
      double[] upper = new double[(int) ((long) m * (m - 1) / 2)];
      for (int k = 0, at = 0; k < m; at += m - k - 1, k++) {
        System.arraycopy(affinity[k], k + 1, upper, at, m - k - 1);
      }
      double spread = quantile(upper, m, 0.9, workers) - quantile(upper, m, 0.1, workers);
      if (spread < 1e-100) {
        // Most pairs are alike, so the whole range has to give the scale.
        spread = quantile(upper, m, 1, workers);
      }
      return spread < 1e-100 ? 0 : Math.log(factor) / spread;
    }

    /** In order, the m² entries are the m zeros of the diagonal, then each of the others twice. */
    private static double quantile(double[] upper, int m, double level, Workers workers) {
      workers.checkpoint();
      double position = level * ((double) m * m - 1);
      long below = (long) position;
      long above = (long) Math.ceil(position);
      if (above < m) {
        return 0;
      }
      int rank = (int) ((above - m) / 2);
      double high = OrderStatistics.kthSmallest(upper, rank);
      double low = (above - m) % 2 == 1 || above == below ? high : 0;
      for (int i = 0; low < high && i < rank; i++) {
        low = upper[i] > low ? upper[i] : low;
      }
      return low + (position - below) * (high - low);
    }
  }

  /** The rule that rows of W, as distributions without the diagonal, have this perplexity. */
  record Perplexity(double target) implements AffinityScale {
    private static final int MOST_DOUBLINGS = 60;

    @Override
    public double gamma(double[][] affinity, Workers workers) {
      double[] largest = CellGraph.rowMaxima(affinity);
      double top = 0;
      for (double value : largest) {
        top = Math.max(top, value);
      }
      double wanted = Math.log(target);
      if (top < 1e-100 || target >= affinity.length - 1) {
        return 0;
      }
      // The entropy falls as γ grows, but ties can keep it above the target for ever.
      double low = 0;
      double high = 64 / top;
      for (int i = 0; meanEntropy(affinity, largest, high, workers) > wanted; i++) {
        if (i == MOST_DOUBLINGS) {
          return high;
        }
        low = high;
        high *= 2;
      }
      for (int i = 0; i < MOST_DOUBLINGS && high - low > 1e-4 * high; i++) {
        double middle = (low + high) / 2;
        if (meanEntropy(affinity, largest, middle, workers) > wanted) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return (low + high) / 2;
    }

    private static double meanEntropy(
        double[][] affinity, double[] largest, double gamma, Workers workers) {
      double total = 0;
      for (int k = 0; k < affinity.length; k++) {
        workers.checkpoint();
        double sum = 0;
        double moment = 0;
        for (int l = 0; l < affinity.length; l++) {
          double exponent = gamma * (affinity[k][l] - largest[k]);
          if (l != k && exponent > CellGraph.NEGLIGIBLE) {
            double weight = Math.exp(exponent);
            sum += weight;
            moment += weight * exponent;
          }
        }
        total += Math.log(sum) - moment / sum;
      }
      return total / affinity.length;
    }
  }
}
