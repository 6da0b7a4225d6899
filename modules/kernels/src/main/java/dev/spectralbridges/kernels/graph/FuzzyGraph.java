package dev.spectralbridges.kernels.graph;

import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Decay;
import dev.spectralbridges.kernels.rows.Workers;

/**
 * The neighbour graph of McInnes, Healy and Melville, <a
 * href="https://arxiv.org/abs/1802.03426">UMAP</a>. A row weighs its neighbours by exp(−(d −
 * nearest) / s), with s such that the weights add up to the binary logarithm of their number.
 */
public final class FuzzyGraph {
  private static final int CHUNK = 1024;
  private static final int NEWTON_STEPS = 6;

  private FuzzyGraph() {}

  /**
   * Returns the graph, in which an edge that only one of its ends lists has this further factor.
   */
  public static SparseGraph of(Neighbours near, float oneSided, Workers workers) {
    int k = near.k();
    float[] chances = new float[near.count() * k];
    double total = StrictMath.log(k) / StrictMath.log(2);
    workers.forEach(
        Math.ceilDiv(near.count(), CHUNK),
        () -> new double[k],
        (beyond, chunk) -> {
          for (int row = chunk * CHUNK; row < Math.min(near.count(), (chunk + 1L) * CHUNK); row++) {
            double nearest = Math.sqrt(near.squaredDistance(row, 0));
            for (int rank = 0; rank < k; rank++) {
              beyond[rank] = Math.sqrt(near.squaredDistance(row, rank)) - nearest;
            }
            weigh(beyond, total, chances, row * k);
          }
        });
    return SparseGraph.ofChances(near, chances, oneSided, workers);
  }

  /** The sum is convex in 1 / s, so Newton's steps from 0 never overshoot. */
  private static void weigh(double[] beyond, double total, float[] chances, int at) {
    double rate = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double sum = 0;
      double slope = 0;
      for (int rank = 0; rank < beyond.length; rank++) {
        double weight = Decay.of(rate * beyond[rank]);
        chances[at + rank] = (float) Math.max(weight, 1e-4);
        sum += weight;
        slope += weight * beyond[rank];
      }
      if (!(slope > 0 && sum > 1.02 * total)) {
        return;
      }
      // Ties at the nearest distance can keep the sum above its aim at any rate.
      rate = Math.min(rate + (sum - total) / slope, 1e6 / beyond[beyond.length - 1]);
    }
  }
}
