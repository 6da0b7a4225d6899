package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.kernels.gaussian.GaussianSums;
import java.util.Arrays;

/** What the M step needs of each component's rows: mass, mean, and scatter with its ridge. */
final class Scatters {
  final int k;
  final int d;
  final double[] masses;
  final double total;
  final double[][] means;
  final double[][] diagonals;

  /** Symmetric, or without rows if only the diagonals were summed. */
  final double[][][] matrices;

  Scatters(GaussianSums[] sums, int d, boolean diagonal, Ridge ridge) {
    this.d = d;
    k = sums.length;
    masses = Arrays.stream(sums).mapToDouble(GaussianSums::mass).toArray();
    total = Dense.sum(masses);
    means = new double[k][d];
    diagonals = new double[k][d];
    matrices = new double[k][diagonal ? 0 : d][d];
    for (int c = 0; c < k; c++) {
      for (int i = 0; i < d; i++) {
        means[c][i] = sums[c].mean(i);
        diagonals[c][i] = ridge.onScatter(sums[c].scatter(i, i), i, masses[c]);
      }
      double[][] matrix = matrices[c];
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][i] = diagonals[c][i];
        for (int j = 0; j < i; j++) {
          matrix[i][j] = sums[c].scatter(i, j);
          matrix[j][i] = matrix[i][j];
        }
      }
    }
  }
}
