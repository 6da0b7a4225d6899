package dev.spectralbridges.eigen;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class CholeskyTest {
  @Test
  void invertsTheFactorOfTheLowerTriangle() {
    // L has the rows (2), (1, 1) and (4, 2, 4).
    double[][] matrix = {{4, Double.NaN, Double.NaN}, {2, 2, Double.NaN}, {8, 6, 36}};
    assertArrayEquals(
        new double[] {0.5, -0.5, 1, -0.25, -0.5, 0.25},
        Cholesky.inverseFactor(matrix).orElseThrow(),
        1e-15);
  }

  @Test
  void unitsOfColumnsDoNotMakeAMatrixSingular() {
    assertTrue(Cholesky.inverseFactor(new double[][] {{1e40, 0.5}, {0.5, 1e-40}}).isPresent());
  }

  @Test
  void aMatrixThatIsNotPositiveDefiniteHasNoFactor() {
    for (double corner : new double[] {-1, 1, 1 + 1e-15, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertTrue(Cholesky.inverseFactor(new double[][] {{1, 1}, {1, corner}}).isEmpty());
    }
    assertThrows(IllegalArgumentException.class, () -> Cholesky.inverseFactor(new double[0][]));
  }
}
