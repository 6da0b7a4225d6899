package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.eigen.Cholesky;
import java.util.Arrays;

/** A covariance Σ with its whitener: the lower triangular A for which A Σ Aᵀ is the identity. */
public final class Ellipsoid {
  /** The matrix has no inverse. It ends one run of EM. */
  public static final class Singular extends Exception {
    private static final long serialVersionUID = 1;

    Singular() {
      super(null, null, false, false);
    }
  }

  /** Σ is {@code scale} times the matrix, of which a diagonal one has only its diagonal here. */
  private final double[][] rows;

  private final double scale;
  private final boolean diagonal;

  /** The diagonal of A, or else its lower triangle row by row. */
  final double[] whitener;

  /** The d-th root of the determinant. */
  final double volume;

  private Ellipsoid(
      double[][] rows, double scale, boolean diagonal, double[] whitener, double volume) {
    this.rows = rows;
    this.scale = scale;
    this.diagonal = diagonal;
    this.whitener = whitener;
    this.volume = volume;
  }

  static Ellipsoid diagonal(double[] variances) throws Singular {
    double[] whitener = new double[variances.length];
    for (int j = 0; j < variances.length; j++) {
      if (!(variances[j] > 0 && Double.isFinite(variances[j]))) {
        throw new Singular();
      }
      whitener[j] = 1 / Math.sqrt(variances[j]);
    }
    return new Ellipsoid(
        new double[][] {variances}, 1, true, whitener, Dense.geometricMean(variances));
  }

  static Ellipsoid full(double[][] matrix) throws Singular {
    double[] whitener = Cholesky.inverseFactor(matrix).orElseThrow(Singular::new);
    double[] pivots = new double[matrix.length];
    Arrays.setAll(pivots, j -> whitener[start(j) + j]);
    double mean = Dense.geometricMean(pivots);
    return new Ellipsoid(matrix, 1, false, whitener, 1 / (mean * mean));
  }

  private static int start(int row) {
    return (int) (row * (row + 1L) / 2);
  }

  Ellipsoid times(double factor) {
    double[] scaled = Dense.times(1 / Math.sqrt(factor), whitener);
    return new Ellipsoid(rows, scale * factor, diagonal, scaled, volume * factor);
  }

  public double entry(int i, int j) {
    if (diagonal) {
      return i == j ? scale * rows[0][i] : 0;
    }
    return scale * rows[Math.max(i, j)][Math.min(i, j)];
  }

  /** Returns the inverse deviation of a column, given those before it. */
  double pivot(int column) {
    return whitener[diagonal ? column : start(column) + column];
  }

  /** Returns Σ⁻¹ of a full matrix. */
  double[][] inverse() {
    int d = rows.length;
    double[][] triangle = new double[d][d];
    for (int i = 0; i < d; i++) {
      System.arraycopy(whitener, start(i), triangle[i], 0, i + 1);
    }
    return Dense.product(Dense.transpose(triangle), triangle);
  }
}
