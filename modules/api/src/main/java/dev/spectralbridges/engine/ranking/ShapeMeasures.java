package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Coordinates;
import dev.spectralbridges.kernels.rows.Decay;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.simd.Kernel;
import java.util.Arrays;

/**
 * How compact and how far apart a partition's clusters are, and how well Gaussians describe them.
 */
final class ShapeMeasures {
  private final Coordinates rows;
  private final int n;
  private final int d;
  private final int axes;

  /** The values, with room for the last tile of a product. */
  private final float[] values;

  private final float[] norms;

  /** Measures full covariances along at most so many leading axes. */
  ShapeMeasures(Coordinates rows, int axes) {
    this.rows = rows;
    n = rows.chosen.length;
    d = rows.dimensions;
    this.axes = Math.min(d, axes);
    values = Arrays.copyOf(rows.chosenValues, (n + Kernel.TILE_ROWS) * d);
    norms = norms(values, n);
  }

  private float[] norms(float[] points, int count) {
    float[] squares = new float[count];
    for (int row = 0; row < count; row++) {
      for (int at = row * d; at < (row + 1) * d; at++) {
        squares[row] += points[at] * points[at];
      }
    }
    return squares;
  }

  void add(Candidate candidate, Measures to) {
    int[] labels = rows.ofChosen(candidate.labels());
    int k = candidate.clusters();
    float[] means = rows.means(labels, k);
    Distances distances = new Distances(labels, means, k);
    double[] sizes = new double[k];
    double[] variances = new double[k];
    for (int row = 0; row < n; row++) {
      sizes[labels[row]]++;
      variances[labels[row]] += distances.own[row];
    }
    double scatter = k * Measures.mean(variances) / n;
    double entropy = 0;
    double logVariance = 0;
    double logSquares = 0;
    for (int c = 0; c < k; c++) {
      variances[c] = (variances[c] + scatter) / (sizes[c] + 1e-9);
      double log = StrictMath.log(variances[c] * sizes[c] / (sizes[c] + 1) + 1e-9);
      entropy -= sizes[c] / n * StrictMath.log(sizes[c] / n + 1e-9);
      logVariance += sizes[c] / n * log;
      logSquares += sizes[c] / n * log * log;
    }
    double price = k * StrictMath.log(n) / n / 2;
    to.addLogs(scatter, (1 - scatter) / scatter * (n - k) / (k - 1));
    to.add(Math.sqrt(Math.max(0, logSquares - logVariance * logVariance)));
    double overlap = addSilhouettes(labels, distances, sizes, variances, scatter, to);
    addValleys(labels, distances, k, to);
    // BIC for each row, of equal round Gaussians, of round ones, of any, and of equal ones.
    to.add(
        overlap - entropy - d * StrictMath.log(scatter) / 2 - (d + 1) * price,
        -entropy - d * logVariance / 2 - (d + 2) * price);
    Covariances covariances = new Covariances(values, d, labels, means, k, axes);
    for (int h : new int[] {Math.min(axes, Descriptions.FEW_AXES), axes}) {
      to.add(
          -entropy - covariances.own(h) - (h + 1) * (h + 2) / 2.0 * price,
          -entropy - covariances.pooled(h) - (h + 1) * price);
    }
  }

  /** Returns what a row's likelihood gains on average from the second nearest round Gaussian. */
  private double addSilhouettes(
      int[] labels,
      Distances distances,
      double[] sizes,
      double[] variances,
      double scatter,
      Measures to) {
    double[] widths = new double[sizes.length];
    double ofCentres = 0;
    double nearer = 0;
    double overlap = 0;
    for (int row = 0; row < n; row++) {
      int c = labels[row];
      double own = distances.own[row];
      double other = distances.other[row];
      ofCentres += (Math.sqrt(other) - Math.sqrt(own)) / Math.sqrt(own > other ? own : other);
      nearer += own < other ? 1 : 0;
      double lead = (other - own) * d / scatter / 2;
      double rest = Decay.of(Math.abs(lead));
      overlap += rest / (1 + rest / 2) - (lead < 0 ? lead : 0);
      // The mean squared distance to the rows of a cluster follows from its mean and variance.
      double within = (own + variances[c]) * sizes[c] / (sizes[c] - 1 + 1e-9);
      double beyond = other + variances[distances.rivals[row]];
      widths[c] += sizes[c] > 1 ? (beyond - within) / (within > beyond ? within : beyond) : 0;
    }
    to.add(ofCentres / n, nearer / n, widths.length * Measures.mean(widths) / n);
    Arrays.setAll(widths, c -> widths[c] / Math.max(1, sizes[c]));
    to.add(Measures.least(widths), Measures.mean(widths));
    return overlap / n;
  }

  /**
   * Looks along the line from each cluster's mean to the nearest other: how many deviations apart
   * the two are, and how the rows thin out half way.
   */
  private void addValleys(int[] labels, Distances distances, int k, Measures to) {
    double[] squares = new double[k];
    double[] sizes = new double[k];
    double[] peaks = new double[k];
    double[] middles = new double[k];
    for (int row = 0; row < n; row++) {
      int c = labels[row];
      double place = distances.along[row];
      sizes[c]++;
      squares[c] += place * place;
      peaks[c] += Math.abs(place) < 0.2 ? 0.25 : 0;
      middles[c] += place > 0.4 ? 1 : 0;
    }
    double[] apart = new double[k];
    double[] valleys = new double[k];
    for (int c = 0; c < k; c++) {
      int other = distances.nearest[c];
      apart[c] = 1 / (Math.sqrt(squares[c] / Math.max(1, sizes[c] - 1)) + 1e-3);
      // The difference of the roots of two counts has a deviation of about 0.7.
      valleys[c] = Math.sqrt(Math.min(peaks[c], peaks[other])) - Math.sqrt(middles[c]);
      middles[c] = (middles[c] + 0.5) / (peaks[c] + 0.5);
    }
    to.addLogs(
        Measures.least(apart),
        Measures.median(apart),
        Measures.most(middles),
        Measures.mean(middles));
    to.add(Measures.least(valleys), Measures.mean(valleys));
  }

  /** The squared distances of the rows to their own means and to the nearest other. */
  private final class Distances {
    private static final int STRIP = 8 * Kernel.TILE_ROWS;

    /** Float products of rows with a variance of 1 resolve no less. */
    private static final float LEAST = 1e-7f;

    final float[] own = new float[n];
    final float[] other = new float[n];
    final int[] rivals = new int[n];

    /** The nearest other mean of each cluster. */
    final int[] nearest;

    /** Each row's place on the line from its own mean, at 0, to that one, at 1. */
    final float[] along = new float[n];

    Distances(int[] labels, float[] means, int k) {
      LinearMap map = new LinearMap(means, d);
      float[] ofMeans = norms(means, k);
      float[] strip = new float[STRIP * d];
      float[] dots = new float[STRIP * map.room()];
      nearest = new int[k];
      float[] gaps = new float[k];
      for (int first = 0; first < k; first += STRIP) {
        int count = Math.min(STRIP, k - first);
        System.arraycopy(means, first * d, strip, 0, count * d);
        map.apply(strip, count, dots);
        for (int r = 0, c = first; r < count; r++, c++) {
          nearest[c] = nearestBut(c, dots, r * k, ofMeans);
          gaps[c] = square(ofMeans[c], ofMeans[nearest[c]], dots[r * k + nearest[c]]);
        }
      }
      for (int first = 0; first < n; first += STRIP) {
        int count = Math.min(STRIP, n - first);
        System.arraycopy(values, first * d, strip, 0, count * d);
        map.apply(strip, count, dots);
        for (int r = 0, row = first; r < count; r++, row++) {
          int c = labels[row];
          rivals[row] = nearestBut(c, dots, r * k, ofMeans);
          own[row] = square(norms[row], ofMeans[c], dots[r * k + c]);
          other[row] = square(norms[row], ofMeans[rivals[row]], dots[r * k + rivals[row]]);
          float toNearest = square(norms[row], ofMeans[nearest[c]], dots[r * k + nearest[c]]);
          along[row] = (own[row] - toNearest + gaps[c]) / (2 * gaps[c]);
        }
      }
    }

    private static float square(float norm, float otherNorm, float dot) {
      float square = norm + otherNorm - 2 * dot;
      return square > LEAST ? square : LEAST;
    }

    private static int nearestBut(int skipped, float[] dots, int at, float[] norms) {
      int best = skipped == 0 ? 1 : 0;
      float least = Float.POSITIVE_INFINITY;
      for (int c = 0; c < norms.length; c++) {
        float distance = norms[c] - 2 * dots[at + c];
        if (distance < least && c != skipped) {
          least = distance;
          best = c;
        }
      }
      return best;
    }
  }
}
