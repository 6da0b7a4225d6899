package dev.spectralbridges.engine.consensus;

import dev.spectralbridges.data.internal.PairCounts;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;

/** Counts over several partitions of the same rows into k clusters, in order of scale. */
public interface Ballots {
  /** A partition is judged against this many on each side of it in scale. */
  int NEIGHBOURS = 2;

  /** Returns the mass in each pair of clusters of partition t and an earlier or the same one. */
  double[][] overlap(int t, int earlier);

  /** Returns the partitions of the rows, or of a sample if they lie elsewhere. */
  Partitions sample();

  /**
   * Returns tables of masses, which can be added over rows. With T partitions, table t sets the
   * clusters of partition t against the verdict's, table T + t the first partition's cells against
   * the clusters of partition t, and table 2T those cells against the verdict's clusters.
   */
  double[][][] count(Verdict verdict);

  /**
   * Returns each partition's mean adjusted Rand index, at least 0, with its neighbours in scale.
   */
  default double[] agreements(Workers workers) {
    double[] sums = new double[sample().labels.length];
    int[] counts = new int[sums.length];
    for (int t = 0; t < sums.length; t++) {
      workers.checkpoint();
      for (int other = Math.max(0, t - NEIGHBOURS); other < t; other++) {
        double index = Math.max(0, adjustedRand(overlap(t, other)));
        sums[t] += index;
        sums[other] += index;
        counts[t]++;
        counts[other]++;
      }
    }
    Arrays.setAll(sums, t -> counts[t] == 0 ? 1 : sums[t] / counts[t]);
    return sums;
  }

  /** Pairs are counted as squares of masses, so the unit of the weights does not matter. */
  static double adjustedRand(double[][] table) {
    double[] rows = new double[table.length];
    double[] columns = new double[table.length];
    double both = 0;
    double total = 0;
    for (int a = 0; a < table.length; a++) {
      both += squares(table[a]);
      for (int b = 0; b < table.length; b++) {
        rows[a] += table[a][b];
        columns[b] += table[a][b];
      }
      total += rows[a];
    }
    return PairCounts.adjustedRand(both, squares(rows), squares(columns), total * total);
  }

  private static double squares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
