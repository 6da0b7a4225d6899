package dev.spectralbridges.properties;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.KernelMap;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GivenCentresTest {
  private static final double[][] MOONS = Generators.moons(1000, 1);
  private static final double[][] CENTRES = Arrays.copyOf(MOONS, 60);

  private static SpectralBridges.Builder on(double[][] centres) {
    return Samples.clusters(2).centres(centres);
  }

  @Test
  void threeRowsGiveTheAffinityWorkedByHand() {
    // The rows lie at α = 0.4 and 0 from the first centre, and 0.2 from the second.
    BridgeFit fit = Samples.fit(on(new double[][] {{0}, {10}}), new double[][] {{4}, {-3}, {8}});
    assertEquals(Math.sqrt((0.16 + 0.04) / 3), fit.affinity()[0][1], 1e-7);
    assertArrayEquals(new int[] {0, 0, 1}, fit.cellOfRow());
    assertEquals(16 + 9 + 4, fit.cellInertia(), 1e-6);
  }

  @Test
  void centresAreNotMovedAndKeepTheirOrderAndUnits() {
    double[][] rows = Samples.map(MOONS, x -> 1e9 + 1000 * x);
    double[][] centres = Arrays.copyOf(rows, 60);
    for (boolean standardize : List.of(false, true)) {
      BridgeFit fit = Samples.fit(on(centres).standardize(standardize), rows);
      Expect.close(centres, fit.cellCentres(), 1e-3);
      assertEquals(1, Samples.ari(Generators.classes(1000, 2), fit.labels()));
      ModelAssertions.assertServes(fit.model(), rows, fit.labels());
    }
  }

  @Test
  void centresTakeThePreprocessingOfTheRows() {
    double[][] rows = Generators.blobs(300, 8, 2, 5, 1);
    double[][] centres = Arrays.copyOf(rows, 12);
    int[] own = IntStream.range(0, 12).toArray();
    for (SpectralBridges.Builder options :
        List.of(
            on(centres).normalize(true),
            on(centres).standardize(true).pca(3),
            on(centres).kernelMap(KernelMap.rbf()))) {
      assertArrayEquals(own, Arrays.copyOf(Samples.fit(options, rows).cellOfRow(), 12));
    }
    try (Matrix sparse = Samples.sparse(rows)) {
      assertArrayEquals(own, Arrays.copyOf(on(centres).pca(4).build().fit(sparse).cellOfRow(), 12));
    }
  }

  @Test
  void aFitsOwnCentresGiveItsAffinitiesAgain() {
    BridgeFit first = Samples.fit(Samples.clusters(2).tessellations(1), MOONS);
    BridgeFit again = Samples.fit(on(first.cellCentres()), MOONS);
    Expect.close(first.affinity(), again.affinity(), 1e-5);
    assertEquals(1, Samples.ari(first.labels(), again.labels()));
  }

  @Test
  void aCentreWithoutRowsIsLeftOutWithANotice() {
    double[][] more = Arrays.copyOf(CENTRES, 62);
    more[60] = new double[] {50, 50};
    more[61] = CENTRES[3];
    BridgeFit fit = Samples.fit(on(more), MOONS);
    assertEquals(Samples.cells(Samples.fit(on(CENTRES), MOONS)), Samples.cells(fit));
    Expect.contains(fit.notices().toString(), "[60, 61]");
  }

  @Test
  void rowsOfNoWeightFillNoCell() {
    double[] weights = {1, 1, 1, 0};
    try (Matrix points = Matrix.copyOf(new double[][] {{0}, {1}, {10}, {21}})) {
      BridgeFit fit = on(new double[][] {{20}, {0}, {10}}).build().fit(points, weights);
      assertArrayEquals(new int[] {0, 0, 1, 1}, fit.cellOfRow());
    }
  }

  @Test
  void withoutKThereAreNoMoreClustersThanCells() {
    double[][] rows = Generators.blobs(600, 5, 6, 30, 1);
    for (int cells : new int[] {1, 3, 30}) {
      BridgeFit fit =
          Samples.fit(SpectralBridges.builder().centres(Arrays.copyOf(rows, cells)), rows);
      assertEquals(cells, fit.cells());
      assertEquals(Math.min(cells, 6), fit.clusters(), cells == 3 ? 1 : 0);
    }
  }

  @Test
  void badCentresAndCombinationsAreRefused() {
    Expect.refusal("number of centres", () -> on(new double[0][]));
    Expect.refusal("centre 1", () -> on(new double[][] {{0, 0}, {1}}));
    Expect.refusal("NaN in column 1", () -> on(new double[][] {{0, Double.NaN}}));
    Expect.refusal("have 1 columns", () -> Samples.fit(on(new double[][] {{0}, {1}}), MOONS));
    Expect.refusal(
        "check its units", () -> Samples.fit(on(new double[][] {{0, 0}, {1e300, 0}}), MOONS));
    Expect.refusal(
        "only 1 of the 2", () -> Samples.fit(on(new double[][] {{0, 0}, {99, 0}}), MOONS));
    Expect.refusal("at most the number of centres", () -> on(CENTRES).clusters(61).build());
    Expect.refusal("cells", () -> on(CENTRES).cells(60).build());
    Expect.refusal("iterations", () -> on(CENTRES).iterations(5).build());
    Expect.refusal("tessellations", () -> on(CENTRES).tessellations(2).build());
    try (Matrix points = Matrix.copyOf(MOONS)) {
      Expect.refusal("centres", () -> on(CENTRES).build().suggest(points));
      Expect.refusal("centres", () -> on(CENTRES).build().selectCells(points, new int[] {9}, 1));
    }
  }
}
