package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Coordinates;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.PackedRows;
import dev.spectralbridges.kernels.rows.Decay;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.serving.features.Sketch;
import java.util.Arrays;

/**
 * How compact and how far apart a partition's clusters are, and how well Gaussians describe them.
 */
final class ShapeMeasures {
  /** Float products of rows with a variance of 1 resolve no less. */
  private static final float LEAST = 1e-7f;

  private final Coordinates rows;
  private final int n;
  private final int d;
  private final int axes;

  private final PackedRows packed;
  private final PackedRows.Search search;

  /** The squared distance of each row to its own mean. */
  private final float[] own;

  /** Each row's place on the line from its own mean, at 0, to the mean nearest to that, at 1. */
  private final float[] along;

  /** Makes one thread's measures, with full covariances along at most so many leading axes. */
  ShapeMeasures(Coordinates rows, PackedRows packed, int axes) {
    this.rows = rows;
    this.packed = packed;
    n = rows.chosen.length;
    d = rows.dimensions;
    this.axes = Math.min(d, axes);
    search = packed.new Search();
    own = new float[n];
    along = new float[n];
  }

  void add(Candidate candidate, Measures to) {
    int[] labels = rows.ofChosen(candidate.labels());
    int k = candidate.clusters();
    float[] means = rows.means(labels, k);
    int[] nearest = measure(labels, means, k);
    double[] sizes = new double[k];
    double[] variances = new double[k];
    for (int row = 0; row < n; row++) {
      sizes[labels[row]]++;
      variances[labels[row]] += own[row];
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
    double overlap = addSilhouettes(labels, sizes, variances, scatter, to);
    addValleys(labels, nearest, k, to);
    // BIC for each row, of equal round Gaussians, of round ones, of any, and of equal ones.
    to.add(
        overlap - entropy - d * StrictMath.log(scatter) / 2 - (d + 1) * price,
        -entropy - d * logVariance / 2 - (d + 2) * price);
    Covariances covariances = new Covariances(rows.chosenValues, d, labels, means, k, axes);
    for (int h : new int[] {Math.min(axes, Descriptions.FEW_AXES), axes}) {
      to.add(
          -entropy - covariances.own(h) - (h + 1) * (h + 2) / 2.0 * price,
          -entropy - covariances.pooled(h) - (h + 1) * price);
    }
  }

  /** Returns what a row's likelihood gains on average from the second nearest round Gaussian. */
  private double addSilhouettes(
      int[] labels, double[] sizes, double[] variances, double scatter, Measures to) {
    double[] widths = new double[sizes.length];
    double ofCentres = 0;
    double nearer = 0;
    double overlap = 0;
    for (int row = 0; row < n; row++) {
      int c = labels[row];
      double own = this.own[row];
      double other = resolved(search.squaredDistance(row));
      ofCentres += (Math.sqrt(other) - Math.sqrt(own)) / Math.sqrt(own > other ? own : other);
      nearer += own < other ? 1 : 0;
      double lead = (other - own) * d / scatter / 2;
      double rest = Decay.of(Math.abs(lead));
      overlap += rest / (1 + rest / 2) - (lead < 0 ? lead : 0);
      // The mean squared distance to the rows of a cluster follows from its mean and variance.
      double within = (own + variances[c]) * sizes[c] / (sizes[c] - 1 + 1e-9);
      double beyond = other + variances[search.nearest(row)];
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
  private void addValleys(int[] labels, int[] nearest, int k, Measures to) {
    double[] squares = new double[k];
    double[] sizes = new double[k];
    double[] peaks = new double[k];
    double[] middles = new double[k];
    for (int row = 0; row < n; row++) {
      int c = labels[row];
      double place = along[row];
      sizes[c]++;
      squares[c] += place * place;
      peaks[c] += Math.abs(place) < 0.2 ? 0.25 : 0;
      middles[c] += place > 0.4 ? 1 : 0;
    }
    double[] apart = new double[k];
    double[] valleys = new double[k];
    for (int c = 0; c < k; c++) {
      int other = nearest[c];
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

  /**
   * Measures the rows against the means, and has the search find the nearest foreign one. Returns
   * the nearest other mean of each cluster.
   */
  private int[] measure(int[] labels, float[] means, int k) {
    int[] nearest = new int[k];
    float[] gaps = new float[k];
    Arrays.fill(gaps, Float.POSITIVE_INFINITY);
    for (int c = 0; c < k; c++) {
      for (int other = 0; other < c; other++) {
        float gap = resolved((float) Centres.distance(means, c * d, means, other * d, d));
        nearest[c] = gap < gaps[c] ? other : nearest[c];
        gaps[c] = gap < gaps[c] ? gap : gaps[c];
        nearest[other] = gap < gaps[other] ? c : nearest[other];
        gaps[other] = gap < gaps[other] ? gap : gaps[other];
      }
    }
    Grouping members = new Grouping(labels, k);
    Grouping facing = new Grouping(Grouping.compose(labels, nearest), k);
    search.run(
        means,
        (c, dots, offset) -> {
          float norm = (float) Sketch.squares(means, c * d, d);
          take(facing, c, norm, dots, offset, along);
          take(members, c, norm, dots, offset, own);
          for (int at = members.start(c); at < members.start(c + 1); at++) {
            dots[offset + members.item(at)] = Float.NEGATIVE_INFINITY;
          }
        });
    for (int row = 0; row < n; row++) {
      along[row] = (own[row] - along[row] + gaps[labels[row]]) / (2 * gaps[labels[row]]);
    }
    return nearest;
  }

  /** Keeps the squared distances of one group of rows to a mean. */
  private void take(Grouping groups, int c, float norm, float[] dots, int offset, float[] to) {
    for (int at = groups.start(c); at < groups.start(c + 1); at++) {
      int row = groups.item(at);
      to[row] = resolved(packed.squaredNorm(row) + norm - 2 * dots[offset + row]);
    }
  }

  private static float resolved(float square) {
    return square > LEAST ? square : LEAST;
  }
}
