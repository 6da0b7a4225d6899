package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Gaussians;

/** The scatter of each cluster along some leading axes. */
final class Covariances {
  private final int rows;
  private final double[] sizes;

  /** Lower triangles, row by row. */
  private final float[][] scatters;

  private final float[] pooled;

  /** Takes row-major rows and means of d values each. */
  Covariances(float[] values, int d, int[] labels, float[] means, int k, int axes) {
    rows = labels.length;
    sizes = new double[k];
    pooled = new float[axes * (axes + 1) / 2];
    scatters = new float[k][pooled.length];
    float[] offsets = new float[axes];
    for (int row = 0; row < rows; row++) {
      sizes[labels[row]]++;
      float[] scatter = scatters[labels[row]];
      for (int i = 0, at = 0; i < axes; i++) {
        offsets[i] = values[row * d + i] - means[labels[row] * d + i];
        for (int j = 0; j <= i; j++) {
          scatter[at++] += offsets[i] * offsets[j];
        }
      }
    }
    for (float[] scatter : scatters) {
      for (int at = 0; at < pooled.length; at++) {
        pooled[at] += scatter[at] / rows;
      }
    }
  }

  /** Returns the mean logarithm of the volume of a row's cluster along the first h axes. */
  double own(int h) {
    double sum = 0;
    double[][] matrix = new double[h][h];
    for (int c = 0; c < sizes.length; c++) {
      sum += sizes[c] / rows * logVolume(scatters[c], sizes[c], matrix);
    }
    return sum;
  }

  /** Returns the same if all clusters have one shape. */
  double pooled(int h) {
    return logVolume(pooled, 1, new double[h][h]);
  }

  /** A row for each two axes draws the scatter towards the pooled one. */
  private double logVolume(float[] scatter, double size, double[][] matrix) {
    double prior = matrix.length / 2.0;
    for (int i = 0, at = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++, at++) {
        matrix[i][j] = (scatter[at] + prior * pooled[at]) / (size + prior);
        matrix[j][i] = matrix[i][j];
      }
    }
    return StrictMath.log(Gaussians.sweep(matrix, 0)) / 2;
  }
}
