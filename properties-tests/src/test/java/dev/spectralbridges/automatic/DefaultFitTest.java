package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Samples.clusters;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("every-kernel")
class DefaultFitTest {
  @ParameterizedTest
  @CsvSource({"3000,2", "400,20", "3000,12", "1500,100", "14000,3"})
  void anyThreadCountGivesTheSameBytes(int n, int d) {
    double[][] rows = Generators.blobs(n, d, 4, 3 / Math.sqrt(d), 1);
    byte[] serial = ModelAssertions.bytes(Samples.fit(clusters(4).threads(1), rows).model());
    assertArrayEquals(
        serial, ModelAssertions.bytes(Samples.fit(clusters(4).threads(5), rows).model()));
  }

  @ParameterizedTest
  @CsvSource({"2,2", "2,6", "5,3", "20,2", "20,6"})
  void uniformNoiseGetsLowTrustAndANotice(int d, int k) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows =
        Stream.generate(() -> random.doubles(d).toArray()).limit(2000).toArray(double[][]::new);
    BridgeFit fit = Samples.fit(clusters(k), rows);
    assertTrue(fit.trust() < 0.5, "trust " + fit.trust());
    Expect.contains(String.join(" ", fit.notices()), "Try another k");
  }

  @Test
  void clearShapesGetHighTrustAndNoNotice() {
    BridgeFit fit = Samples.fit(clusters(2), Generators.moons(1000, 1));
    atLeast(0.9, fit.trust());
    assertEquals(List.of(), fit.notices());
    Expect.contains(fit.reason(), "decided");
  }

  @Test
  void anOptionOfTheBridgesLetsThemDecideAlone() {
    double[][] rows = Generators.moons(500, 1);
    BridgeFit sixteen = Samples.fit(clusters(2).tessellations(16), rows);
    assertTrue(Double.isNaN(sixteen.trust()));
    Expect.contains(
        sixteen.notices().toString(), "a consensus of tessellations runs in place of the default");
    Expect.contains(
        Samples.fit(clusters(2).tessellations(1), rows).notices().toString(),
        "the paper's algorithm runs");
    for (SpectralBridges.Builder options :
        List.of(clusters(2).iterations(10), clusters(2).contrast(1e4))) {
      assertEquals(Samples.cells(sixteen), Samples.cells(Samples.fit(options, rows)));
    }
  }

  @Test
  void overlappingRoundClustersInManyColumnsAreNearlyAsGoodAsTheirTrueCentres() {
    Scene scene = new Scene(30, 1).blob(2000, 1).blob(2000, 1, 4).blob(2000, 1, 0, 4);
    int[] nearest =
        Arrays.stream(scene.rows())
            .mapToInt(row -> Math.max(row[0], row[1]) < 2 ? 0 : row[0] > row[1] ? 1 : 2)
            .toArray();
    atLeast(scene.ari(nearest) - 0.02, scene.ariWithK());
  }

  @Test
  void wideRowsKeepTheirCentresInertiaAndRemotenessInTheCallersColumns() {
    double[][] rows = Samples.lowRank(1200, 150, 1);
    BridgeFit fit = Samples.fit(clusters(5), rows);
    double[][] centres = fit.cellCentres();
    int[] cells = fit.cellOfRow();
    double inertia =
        IntStream.range(0, rows.length)
            .mapToDouble(row -> Samples.squaredDistance(rows[row], centres[cells[row]]))
            .sum();
    assertEquals(1, fit.cellInertia() / inertia, 0.01);
    for (int column = 0; column < 150; column++) {
      double[] far = rows[0].clone();
      far[column] += 1000;
      assertTrue(fit.model().assess(far).isRemote());
    }
  }

  @Test
  void aPointFarAwayInAConstantColumnOfWideRowsIsRemote() {
    double[][] rows =
        Arrays.stream(Samples.lowRank(300, 99, 1))
            .map(row -> Arrays.copyOf(row, 100))
            .toArray(double[][]::new);
    double[] far = rows[0].clone();
    far[99] = 1000;
    assertTrue(Samples.fit(clusters(5), rows).model().assess(far).isRemote());
  }

  @Test
  void theSpectrumWaitsUntilItIsAskedForAndAnInterruptStopsIt() {
    BridgeFit fit = Samples.fit(clusters(4), Generators.blobs(2000, 3, 4, 3, 1));
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, fit::eigenvalues);
    assertTrue(Thread.interrupted());
    double[][] weights = fit.scaledAffinity();
    int m = weights.length;
    double[] degrees = new double[m];
    Arrays.setAll(
        degrees,
        a -> IntStream.range(0, m).filter(b -> b != a).mapToDouble(b -> weights[a][b]).sum());
    double[][] laplacian = new double[m][m];
    for (int cell = 0; cell < m; cell++) {
      int a = cell;
      Arrays.setAll(
          laplacian[a], b -> a == b ? 1 : -weights[a][b] / Math.sqrt(degrees[a] * degrees[b]));
    }
    double[] expected =
        IntStream.range(0, 5).mapToDouble(SymmetricEigen.smallest(laplacian, 5)::value).toArray();
    assertArrayEquals(expected, fit.eigenvalues(), 1e-9);
    assertEquals(1 - expected[3] / expected[4], fit.eigengap(), 1e-6);
  }

  @Test
  void sharesAddUpToOneAndTakeNoRoomForFarClusters() {
    BridgeFit fit = Samples.fit(clusters(150), Generators.blobs(6000, 2, 150, 30, 1));
    for (int row = 0; row < 6000; row += 50) {
      float[] shares = fit.softAssignment(row);
      assertEquals(1, IntStream.range(0, 150).mapToDouble(at -> shares[at]).sum(), 1e-4);
      assertEquals(fit.confidences()[row], shares[fit.labels()[row]]);
    }
    assertTrue(ModelAssertions.bytes(fit.model()).length < 150 * fit.cells());
  }
}
