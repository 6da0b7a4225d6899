package dev.spectralbridges.eigen;

import java.util.SplittableRandom;

/** Eigenvalues with their unit eigenvectors, starting from the end that was asked for. */
public final class Eigenpairs {
  private final double[] values;
  private final double[][] vectors;

  Eigenpairs(double[] values, double[][] vectors) {
    this.values = values;
    this.vectors = vectors;
  }

  /** Turns each vector so that its largest entry is positive, which both solvers then agree on. */
  static Eigenpairs signed(double[] values, double[][] vectors) {
    for (double[] vector : vectors) {
      fixSign(vector);
    }
    return new Eigenpairs(values, vectors);
  }

  private static void fixSign(double[] vector) {
    double extreme = 0;
    for (double value : vector) {
      extreme = Math.abs(value) > Math.abs(extreme) ? value : extreme;
    }
    for (int i = 0; extreme < 0 && i < vector.length; i++) {
      vector[i] = -vector[i];
    }
  }

  public int count() {
    return values.length;
  }

  public double value(int pair) {
    return values[pair];
  }

  /** Returns a vector, not to be changed. Its largest entry is positive. */
  public double[] vector(int pair) {
    return vectors[pair];
  }

  /**
   * Tells whether these are eigenpairs of the matrix and orthonormal, to rounding. As in Freivalds'
   * test, one random sum of the vectors stands for them all.
   */
  boolean solve(double[][] matrix) {
    int n = matrix.length;
    double[] weights = new SplittableRandom(1).doubles(count(), 1, 2).toArray();
    double[] sum = new double[n];
    double[] image = new double[n];
    for (int pair = 0; pair < count(); pair++) {
      Householder.add(weights[pair], vectors[pair], sum, n);
      Householder.add(weights[pair] * values[pair], vectors[pair], image, n);
    }
    double size = 0;
    double residual = 0;
    for (int i = 0; i < n; i++) {
      size += dot(matrix[i], matrix[i]);
      double error = dot(matrix[i], sum) - image[i];
      residual += error * error;
    }
    for (int pair = 0; pair < count(); pair++) {
      if (!(Math.abs(dot(vectors[pair], sum) - weights[pair]) <= 1e-8)) {
        return false;
      }
    }
    return residual <= 1e-18 * size;
  }

  static double dot(double[] a, double[] b) {
    return dot(a, b, a.length);
  }

  static double dot(double[] a, double[] b, int length) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
