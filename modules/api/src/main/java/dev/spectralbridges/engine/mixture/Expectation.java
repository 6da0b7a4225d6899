package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.kernels.gaussian.GaussianBatch;
import dev.spectralbridges.kernels.gaussian.GaussianSums;
import dev.spectralbridges.kernels.gaussian.Gaussians;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;

/**
 * The passes over the rows in one run of EM. A pass does the E step and sums what the next M step
 * needs, so no n × k matrix exists. Sums run over fixed stripes, so threads do not change them.
 */
public final class Expectation {
  private static final int MOST_STRIPES = 64;
  private static final int FEWEST_STRIPES = 4;
  private static final int STRIPE_ROWS = 1024;

  /** The stripes are kept few enough to hold about this many sums. */
  private static final double SUMS = 1 << 22;

  private final int k;
  private final int d;
  private final boolean diagonal;
  private final Workers workers;

  /** After a pass, the first stripe holds the sums of all. */
  private final GaussianSums[][] stripes;

  /** Gives the batch's rows their probabilities, and returns their log-likelihood. */
  @FunctionalInterface
  private interface Weighing {
    double apply(GaussianBatch batch, float[] block, int first, int length, int firstPoint);
  }

  Expectation(int rows, int d, int k, boolean diagonal, Workers workers) {
    this.k = k;
    this.d = d;
    this.diagonal = diagonal;
    this.workers = workers;
    stripes = new GaussianSums[stripes(rows, d, k, diagonal)][k];
    for (GaussianSums[] stripe : stripes) {
      Arrays.setAll(stripe, c -> new GaussianSums(d, diagonal));
    }
  }

  private static double sums(int d, int k, boolean diagonal) {
    double width = GaussianSums.width(d);
    return k * width * (diagonal ? 3 : 3 + width);
  }

  private static int stripes(int rows, int d, int k, boolean diagonal) {
    int most = Math.clamp((long) (SUMS / sums(d, k, diagonal)), FEWEST_STRIPES, MOST_STRIPES);
    return Integer.highestOneBit(Math.clamp(rows / STRIPE_ROWS, 1, most));
  }

  /** Returns the heap that the stripes take. */
  public static double bytes(int rows, int d, int k, boolean diagonal) {
    return 8 * stripes(rows, d, k, diagonal) * sums(d, k, diagonal);
  }

  /** Sums the rows under their probabilities in a mixture, and returns its log-likelihood. */
  double weigh(Points points, Mixture mixture) {
    Gaussians gaussians = mixture.gaussians();
    return pass(
        points,
        mixture.means,
        (batch, block, first, length, firstPoint) -> {
          batch.score(gaussians, block, first, length);
          return batch.normalize();
        });
  }

  /** Sums the rows by their labels: once to find the means, and again about those. */
  void assign(Points points, int[] labels) {
    Weighing wholly =
        (batch, block, first, length, firstPoint) -> {
          batch.assign(labels, firstPoint, length);
          return 0;
        };
    double[][] means = new double[k][d];
    pass(points, means, wholly);
    for (int c = 0; c < k; c++) {
      Arrays.setAll(means[c], stripes[0][c]::mean);
    }
    pass(points, means, wholly);
  }

  /** Tells whether the last pass gave every component some of the rows. */
  boolean fillsAll() {
    return Arrays.stream(stripes[0]).allMatch(sums -> sums.mass() > 0);
  }

  /** Returns what the last pass found. */
  Scatters scatters(Ridge ridge) {
    return new Scatters(stripes[0], d, diagonal, ridge);
  }

  private double pass(Points points, double[][] origins, Weighing weighing) {
    double[] logLikelihoods = new double[stripes.length];
    workers.forEach(
        stripes.length,
        () -> new Reader(points),
        (reader, stripe) -> logLikelihoods[stripe] = reader.sum(stripe, origins, weighing));
    for (int stripe = 1; stripe < stripes.length; stripe++) {
      for (int c = 0; c < k; c++) {
        stripes[0][c].add(stripes[stripe][c]);
      }
    }
    return Dense.sum(logLikelihoods);
  }

  /** One thread's buffers. */
  private final class Reader {
    private final Points points;
    private final float[] block;
    private final int batchRows;
    private final GaussianBatch batch;
    private final GaussianBatch.Adder adder;

    Reader(Points points) {
      this.points = points;
      block = points.newBlock();
      batchRows = Math.min(GaussianBatch.ROWS, Math.min(points.count(), points.blockRows()));
      batch = new GaussianBatch(batchRows, d, k);
      adder = batch.new Adder();
    }

    double sum(int stripe, double[][] origins, Weighing weighing) {
      for (int c = 0; c < k; c++) {
        stripes[stripe][c].reset(origins[c]);
      }
      long blocks = points.blocks();
      int end = (int) (blocks * (stripe + 1) / stripes.length);
      double logLikelihood = 0;
      for (int b = (int) (blocks * stripe / stripes.length); b < end; b++) {
        workers.checkpoint();
        int count = points.loadBlock(b, block);
        for (int first = 0; first < count; first += batchRows) {
          int length = Math.min(batchRows, count - first);
          logLikelihood +=
              weighing.apply(batch, block, first, length, b * points.blockRows() + first);
          adder.add(block, first, stripes[stripe]);
        }
      }
      return logLikelihood;
    }
  }
}
