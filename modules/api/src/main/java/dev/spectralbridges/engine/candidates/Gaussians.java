package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.kernels.rows.Decay;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.simd.Kernel;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * A few steps of EM for a mixture of Gaussians, from a given partition. A log density is linear in
 * the products of a row's values, so both steps are sums over those products. Each covariance is
 * drawn towards the pooled one, so that a cluster of few rows needs no other family.
 */
public final class Gaussians {
  private static final int MOST_STEPS = 15;

  /**
   * At an effort of 1, full covariances span as many leading axes as give a step so many products.
   */
  private static final double WORK = 100_000;

  private static final int MOST_AXES = 36;

  /** A component whose log density is this much below the best has no share in a row. */
  private static final float NEGLIGIBLE = 5;

  /** Float products of rows with a variance of 1 resolve no less. */
  private static final double RIDGE = 1e-6;

  private final Coordinates rows;
  private final boolean round;
  private final int k;
  private final int axes;
  private final int terms;

  private Gaussians(Coordinates rows, boolean round, int axes, int k) {
    this.rows = rows;
    this.round = round;
    this.k = k;
    this.axes = axes;
    terms = round ? axes + 2 : (axes + 1) * (axes + 2) / 2;
  }

  /** Returns what takes a partition into k clusters to each row's likeliest round component. */
  static BiFunction<int[], Integer, int[]> round(Coordinates rows) {
    return (labels, k) -> new Gaussians(rows, true, rows.dimensions, k).improve(labels);
  }

  /** The same for components of any shape. A higher effort lets them span more axes. */
  static BiFunction<int[], Integer, int[]> full(Coordinates rows, int effort) {
    return (labels, k) -> {
      int n = rows.chosen.length;
      int affordable = (int) Math.sqrt(effort * Math.min(2 * WORK / n, n / 2.0) / k);
      int axes = Math.min(rows.dimensions, Math.clamp(affordable, 3, MOST_AXES));
      return new Gaussians(rows, false, axes, k).improve(labels);
    };
  }

  private int[] improve(int[] start) {
    int[] labels = rows.ofChosen(start);
    int n = labels.length;
    float[] products = new float[(n + Kernel.TILE_ROWS) * terms];
    expand(rows.chosenValues, n, products);
    float[][] ofRows = LinearMap.split(products, n, terms);
    float[][] sums = new float[k][terms];
    float[] weights = new float[n];
    double total = IntStream.range(0, n).mapToDouble(rows.some::weight).sum();
    for (int row = 0; row < n; row++) {
      weights[row] = (float) (rows.some.weight(row) * n / total);
      Coordinates.add(weights[row], ofRows[row], sums[labels[row]]);
    }
    LinearMap densities = maximise(sums);
    float[] logs = new float[(n + Kernel.TILE_ROWS) * densities.room()];
    for (int step = 0, moved = n; step < MOST_STEPS && moved > n / 500; step++) {
      rows.workers.checkpoint();
      densities.apply(products, n, logs);
      sums = new float[k][terms];
      moved = 0;
      for (int row = 0; row < n; row++) {
        int best = likeliest(logs, row);
        moved += best == labels[row] ? 0 : 1;
        labels[row] = best;
        share(logs, row, best, weights[row], ofRows[row], sums);
      }
      densities = maximise(sums);
    }
    if (n < start.length) {
      return labels(densities);
    }
    densities.apply(products, n, logs);
    for (int row = 0; row < n; row++) {
      labels[row] = likeliest(logs, row);
    }
    return labels;
  }

  private int[] labels(LinearMap densities) {
    Points all = rows.all;
    int[] labels = new int[all.count()];
    float[] block = all.newBlock();
    float[] products = new float[all.blockRows() * terms];
    float[] logs = new float[all.blockRows() * densities.room()];
    for (int at = 0, row = 0; at < all.blocks(); at++) {
      int count = all.loadBlock(at, block);
      expand(block, count, products);
      densities.apply(products, count, logs);
      for (int r = 0; r < count; r++) {
        labels[row++] = likeliest(logs, r);
      }
    }
    return labels;
  }

  /** Writes 1, the values, and then their squared length or else their products in pairs. */
  private void expand(float[] values, int count, float[] products) {
    for (int row = 0; row < count; row++) {
      int from = row * rows.dimensions;
      int at = row * terms;
      products[at++] = 1;
      System.arraycopy(values, from, products, at, axes);
      at += axes;
      float square = 0;
      for (int i = 0; i < axes; i++) {
        square += values[from + i] * values[from + i];
        for (int j = i; !round && j < axes; j++) {
          products[at++] = values[from + i] * values[from + j];
        }
      }
      if (round) {
        products[at] = square;
      }
    }
  }

  private int likeliest(float[] logs, int row) {
    int best = 0;
    float most = logs[row * k];
    for (int c = 1; c < k; c++) {
      if (logs[row * k + c] > most) {
        most = logs[row * k + c];
        best = c;
      }
    }
    return best;
  }

  private void share(
      float[] logs, int row, int best, float weight, float[] products, float[][] sums) {
    float top = logs[row * k + best];
    float total = 0;
    for (int at = row * k; at < (row + 1) * k; at++) {
      logs[at] = top - logs[at] < NEGLIGIBLE ? (float) Decay.of(top - logs[at]) : 0;
      total += logs[at];
    }
    for (int c = 0; c < k; c++) {
      if (logs[row * k + c] > 0) {
        Coordinates.add(weight * logs[row * k + c] / total, products, sums[c]);
      }
    }
  }

  /** Returns the coefficients of each component's log density, times its weight. */
  private LinearMap maximise(float[][] sums) {
    int first = axes + 1;
    double[][] moments = new double[k][terms];
    double[] pooled = new double[terms];
    for (int c = 0; c < k; c++) {
      double[] own = moments[c];
      own[0] = sums[c][0] + 1e-9;
      for (int at = 1; at < terms; at++) {
        own[at] = sums[c][at] / (at < first ? own[0] : 1);
      }
      for (int i = 1, at = first; i < first; i++) {
        for (int j = i; j < (round ? i + 1 : first); j++, at += round ? 0 : 1) {
          own[at] -= own[0] * own[i] * own[j];
        }
      }
      for (int at = first; at < terms; at++) {
        pooled[at] += own[at] / rows.chosen.length;
      }
    }
    float[] coefficients = new float[k * terms];
    for (int c = 0; c < k; c++) {
      double[] own = moments[c];
      double prior = round ? 2 : axes;
      for (int at = first; at < terms; at++) {
        own[at] = (own[at] + prior * pooled[at]) / (own[0] + prior);
      }
      if (round) {
        roundDensity(own, coefficients, c * terms);
      } else {
        fullDensity(own, coefficients, c * terms);
      }
    }
    return new LinearMap(coefficients, terms);
  }

  private void roundDensity(double[] moments, float[] out, int at) {
    double variance = (Math.max(0, moments[terms - 1]) + RIDGE) / axes;
    double constant = StrictMath.log(moments[0]) - axes * StrictMath.log(variance) / 2;
    for (int i = 1; i <= axes; i++) {
      out[at + i] = (float) (moments[i] / variance);
      constant -= moments[i] * moments[i] / variance / 2;
    }
    out[at] = (float) constant;
    out[at + terms - 1] = (float) (-0.5 / variance);
  }

  /**
   * Sweeping the covariance, bordered by the mean, leaves all coefficients of the quadratic form.
   */
  private void fullDensity(double[] moments, float[] out, int at) {
    double[][] matrix = new double[axes + 1][axes + 1];
    for (int i = 0, term = 0; i <= axes; i++) {
      for (int j = i; j <= axes; j++, term++) {
        matrix[i][j] =
            term == 0 ? 0 : i == 0 ? -moments[term] : moments[term] + (i == j ? RIDGE : 0);
        matrix[j][i] = matrix[i][j];
      }
    }
    double determinant = sweep(matrix, 1);
    for (int i = 0, term = at; i <= axes; i++) {
      for (int j = i; j <= axes; j++) {
        out[term++] = (float) (i == j ? matrix[i][i] / 2 : i == 0 ? -matrix[i][j] : matrix[i][j]);
      }
    }
    out[at] += (float) StrictMath.log(moments[0] / Math.sqrt(determinant));
  }

  /**
   * Applies the sweep operator to a symmetric matrix from this row on, which turns that block into
   * minus its inverse, and returns the block's determinant.
   */
  public static double sweep(double[][] matrix, int first) {
    double determinant = 1;
    for (int p = first; p < matrix.length; p++) {
      double[] pivotRow = matrix[p];
      double pivot = Math.max(pivotRow[p], RIDGE);
      determinant *= pivot;
      for (int i = 0; i < matrix.length; i++) {
        double factor = matrix[i][p] / pivot;
        for (int j = 0; i != p && j < matrix.length; j++) {
          matrix[i][j] -= factor * pivotRow[j];
        }
        matrix[i][p] = i == p ? matrix[i][p] : factor;
      }
      for (int j = 0; j < matrix.length; j++) {
        pivotRow[j] = j == p ? -1 / pivot : pivotRow[j] / pivot;
      }
    }
    return determinant;
  }
}
