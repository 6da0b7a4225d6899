package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Samples.ari;
import static dev.spectralbridges.testing.Samples.clusters;
import static dev.spectralbridges.testing.Samples.fit;
import static dev.spectralbridges.testkit.Generators.classes;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.KernelMap;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;

class PreprocessingTest {
  @Test
  void standardizingUndoesTheUnitOfAColumn() {
    double[][] rows = Generators.moons(1000, 1);
    for (double[] row : rows) {
      row[0] *= 1e60;
    }
    atLeast(0.99, ari(classes(1000, 2), fit(clusters(2).standardize(true), rows).labels()));
    assertEquals(
        2000,
        fit(clusters(1).cells(1).tessellations(1).standardize(true), rows).cellInertia(),
        0.01);
  }

  @Test
  void normalizingLeavesOnlyTheDirection() {
    double[][] rows = Generators.blobs(600, 8, 3, 10, 1);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < 8; j++) {
        rows[i][j] *= 1 + i % 50;
      }
    }
    assertEquals(1, ari(classes(600, 3), fit(clusters(3).normalize(true), rows).labels()));
  }

  @Test
  void normalizingLeavesARowOfZerosAtZero() {
    double[][] rows = {{0, 0}, {0.3, 0.7}, {0.9, 0.1}};
    BridgeFit fit = fit(clusters(3).normalize(true), rows);
    assertEquals(
        0,
        Math.hypot(
            fit.cellCentres()[fit.cellOfRow()[0]][0], fit.cellCentres()[fit.cellOfRow()[0]][1]),
        1e-6);
  }

  @Test
  void pcaKeepsDistancesWithinTheSubspaceOfTheData() {
    double[][] rows = Generators.blobs(30, 2, 1, 0, 1);
    for (int i = 0; i < rows.length; i++) {
      double x = rows[i][0];
      double y = rows[i][1];
      rows[i] = new double[] {x + y, 1e6 + x - y, 3 * x, 7, -2 * y};
    }
    assertDistances(clusters(2).pca(2), rows, Samples::squaredDistance);
  }

  @Test
  void theNystroemMapReproducesItsKernel() {
    double[][] rows = Generators.blobs(30, 3, 1, 0, 2);
    for (int i = 0; i < 15; i++) {
      rows[15 + i] = Samples.minus(new double[3], rows[i]);
    }
    assertDistances(
        clusters(2).kernelMap(KernelMap.rbf().withGamma(0.7)),
        rows,
        (x, y) -> 2 - 2 * Math.exp(-0.7 * Samples.squaredDistance(x, y)));
    ToDoubleBiFunction<double[], double[]> cubic =
        (x, y) -> Math.pow(0.2 * Samples.dot(x, y) + 1, 3);
    assertDistances(
        clusters(2).kernelMap(KernelMap.polynomial(3).withGamma(0.2)),
        rows,
        (x, y) ->
            cubic.applyAsDouble(x, x) + cubic.applyAsDouble(y, y) - 2 * cubic.applyAsDouble(x, y));
  }

  /** With a cell for each row, the centres are the preprocessed rows. */
  private static void assertDistances(
      SpectralBridges.Builder options,
      double[][] rows,
      ToDoubleBiFunction<double[], double[]> expected) {
    BridgeFit fit = fit(options.cells(rows.length).tessellations(1), rows);
    double[][] centres = fit.cellCentres();
    int[] cell = fit.cellOfRow();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < i; j++) {
        double actual = Samples.squaredDistance(centres[cell[i]], centres[cell[j]]);
        assertEquals(expected.applyAsDouble(rows[i], rows[j]), actual, 1e-3);
      }
    }
  }
}
