package dev.spectralbridges.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wide Gaussian kernel joins nearly all rows, and its graph takes paths of its own. */
final class CompleteGraphTest {
  @ParameterizedTest
  @ValueSource(ints = {3, 11})
  void hasTheEigenvaluesOfItsDefinition(int columns) {
    int n = 403;
    double[][] rows = Generators.blobs(n, columns, 3, 2, 1);
    double[][] weights = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        weights[i][j] = i == j ? 0 : Math.exp(-Samples.squaredDistance(rows[i], rows[j]) / 32);
      }
    }
    double[] degrees =
        Arrays.stream(weights).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        weights[i][j] = i == j ? 1 : -weights[i][j] / Math.sqrt(degrees[i] * degrees[j]);
      }
    }
    Eigenpairs expected = SymmetricEigen.smallest(weights, 4);
    try (Matrix points = Matrix.copyOf(rows)) {
      double[] values =
          SpectralClustering.builder().clusters(3).sigma(4).build().fit(points).eigenvalues();
      for (int i = 0; i < 4; i++) {
        assertEquals(expected.value(i), values[i], 1e-5);
      }
    }
  }
}
