package dev.spectralbridges.eigen;

import dev.spectralbridges.data.internal.Memory;
import java.util.Arrays;
import java.util.Optional;

/**
 * The eigensolver in plain Java. Reflections make the matrix tridiagonal, {@link Tridiagonal} finds
 * the pairs of that, and the reflections carry the wanted vectors back.
 */
final class Householder {
  /**
   * The lower triangle. Once row i is reduced, its first i entries hold the vector v of the
   * reflection I − v vᵀ that reduced it.
   */
  private final double[][] rows;

  private final double[] diagonal;

  /** Entry i joins i and i + 1. */
  private final double[] beside;

  private Householder(double[][] matrix, double scale) {
    int n = matrix.length;
    rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        rows[i][j] = matrix[i][j] / scale;
      }
    }
    diagonal = new double[n];
    beside = new double[n];
  }

  /** Returns pairs from one end of the spectrum, or nothing if an entry is not finite. */
  static Optional<Eigenpairs> eigenpairs(double[][] matrix, int count, boolean largest) {
    int n = matrix.length;
    Memory.requireHeap(24.0 * n * n + 16.0 * n * count, "an eigenproblem of order " + n);
    double extreme = 0;
    for (double[] row : matrix) {
      for (double entry : row) {
        extreme = Math.max(extreme, Math.abs(entry));
      }
    }
    if (!Double.isFinite(extreme)) {
      return Optional.empty();
    }
    // A power of two rounds nothing, and with entries near 1 no square overflows.
    double scale = extreme == 0 ? 1 : Math.scalb(1.0, Math.getExponent(extreme));
    Householder reduced = new Householder(matrix, scale);
    reduced.reduce(() -> {});
    return Tridiagonal.eigenpairs(reduced.diagonal, reduced.beside, count, largest)
        .map(pairs -> reduced.carryBack(pairs, scale));
  }

  /** Returns all eigenvalues of a matrix with finite entries near 1, in no order. */
  static Optional<double[]> values(double[][] matrix, Runnable checkpoint) {
    int n = matrix.length;
    Memory.requireHeap(20.0 * n * n, "an eigenproblem of order " + n);
    Householder reduced = new Householder(matrix, 1);
    reduced.reduce(checkpoint);
    return Tridiagonal.values(reduced.diagonal, reduced.beside);
  }

  private void reduce(Runnable checkpoint) {
    double[] w = new double[rows.length];
    for (int i = rows.length - 1; i > 0; i--) {
      checkpoint.run();
      double[] v = rows[i];
      diagonal[i] = v[i];
      double length = Math.sqrt(Eigenpairs.dot(v, v, i));
      if (length < Tridiagonal.NEGLIGIBLE) {
        Arrays.fill(v, 0);
        continue;
      }
      beside[i - 1] = -Math.copySign(length, v[i - 1]);
      v[i - 1] -= beside[i - 1];
      double toRootOfTwo = 1 / Math.sqrt(length * Math.abs(v[i - 1]));
      for (int j = 0; j < i; j++) {
        v[j] *= toRootOfTwo;
      }
      reflect(v, w, i);
    }
    diagonal[0] = rows[0][0];
  }

  /** Reflects the leading block A on both sides: A − v wᵀ − w vᵀ, with w = A v − (vᵀA v / 2) v. */
  private void reflect(double[] v, double[] w, int order) {
    for (int i = 0; i < order; i++) {
      w[i] = Eigenpairs.dot(rows[i], v, i + 1);
      add(v[i], rows[i], w, i);
    }
    add(-Eigenpairs.dot(v, w, order) / 2, v, w, order);
    for (int i = 0; i < order; i++) {
      subtractBoth(v[i], w, w[i], v, rows[i], i + 1);
    }
  }

  private Eigenpairs carryBack(Eigenpairs pairs, double scale) {
    double[] values = new double[pairs.count()];
    double[][] vectors = new double[pairs.count()][];
    Arrays.setAll(values, pair -> pairs.value(pair) * scale);
    Arrays.setAll(vectors, pairs::vector);
    for (int i = 1; i < rows.length; i++) {
      for (double[] vector : vectors) {
        add(-Eigenpairs.dot(rows[i], vector, i), rows[i], vector, i);
      }
    }
    return Eigenpairs.signed(values, vectors);
  }

  // C2 vectorises these two loops, since all arrays are read at the same index.

  static void add(double factor, double[] x, double[] sum, int length) {
    for (int j = 0; j < length; j++) {
      sum[j] += factor * x[j];
    }
  }

  private static void subtractBoth(
      double a, double[] x, double b, double[] y, double[] row, int length) {
    for (int j = 0; j < length; j++) {
      row[j] -= a * x[j] + b * y[j];
    }
  }
}
