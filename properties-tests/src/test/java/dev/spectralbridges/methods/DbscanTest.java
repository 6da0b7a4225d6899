package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.NeighbourFixtures.column;
import static dev.spectralbridges.methods.NeighbourFixtures.partition;
import static dev.spectralbridges.methods.NeighbourFixtures.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class DbscanTest {
  private static DbscanFit fit(Dbscan.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  private static Dbscan.Builder dbscan(double eps, int minPoints) {
    return Dbscan.builder().eps(eps).minPoints(minPoints);
  }

  private static void assertAsReference(String name, DbscanFit fit) {
    assertArrayEquals(partition(column(name + "-dbscan", 0)), partition(fit.labels()), name);
    int[] core = column(name + "-dbscan", 1);
    assertArrayEquals(
        IntStream.range(0, core.length).filter(row -> core[row] == 1).toArray(), fit.coreRows());
  }

  @Test
  void givesThePartitionsOfScikitLearn() {
    assertAsReference("scatter", fit(dbscan(0.055, 6), table("scatter")));
    assertAsReference("lattice", fit(dbscan(5, 4), table("lattice")));
    assertAsReference("wide", fit(dbscan(2, 5), table("wide")));
  }

  @Test
  void decimalsExactlyEpsApartAreNeighbours() {
    assertAsReference("lattice", fit(dbscan(0.5, 4), Samples.map(table("lattice"), x -> x / 10)));
    assertAsReference(
        "lattice", fit(dbscan(0.05, 4), Samples.map(table("lattice"), x -> 48 + x / 100)));
    assertArrayEquals(
        new int[] {3}, fit(dbscan(0.1, 2), new double[][] {{0}, {0.1}, {0.2}}).sizes());
  }

  @Test
  void rowsJustBeyondEpsAreNoise() {
    DbscanFit fit = fit(dbscan(Math.nextDown(1.0), 2), new double[][] {{0}, {1}, {2}});
    assertArrayEquals(new int[] {-1, -1, -1}, fit.labels());
    assertEquals(0, fit.clusters());
    Expect.contains(fit.notices().toString(), "Every row is noise");
  }

  /** Stored as pairs, these neighbourhoods would take 45 GB. */
  @Test
  void hugeNeighbourhoodsAreNeverStored() {
    double[][] rows = Generators.blobs(150_000, 2, 2, 1000, 1);
    assertArrayEquals(new int[] {75_000, 75_000}, fit(dbscan(20, 5), rows).sizes());
  }

  @Test
  void moonsKeepTheirLabelsAtAnyOffsetAndUnit() {
    double[][] moons = Generators.moons(600, 1);
    int[] truth = Generators.classes(600, 2);
    assertArrayEquals(
        truth, partition(fit(dbscan(0.2, 5), Samples.map(moons, x -> x + 1e9)).labels()));
    for (double unit : new double[] {1e-20, 1, 1e20}) {
      assertArrayEquals(
          truth, partition(fit(dbscan(0.2 * unit, 5), Samples.map(moons, x -> x * unit)).labels()));
    }
  }

  @Test
  void aLargeGridIsTheSameOnAnyThreads() {
    double[][] grid = new double[100 * 100][];
    Arrays.setAll(grid, i -> new double[] {Math.floorDiv(i, 100), i % 100});
    int[] expected =
        IntStream.range(0, grid.length)
            .map(i -> grid[i][0] % 99 + grid[i][1] % 99 == 0 ? -1 : 0)
            .toArray();
    for (int threads : new int[] {1, 2, 8}) {
      assertArrayEquals(expected, fit(dbscan(1, 5).threads(threads), grid).labels());
    }
  }

  @Test
  void theDefaultRadiusIsToldAndMakesMostRowsCore() {
    DbscanFit fit = fit(Dbscan.builder(), Generators.moons(1000, 2));
    assertEquals(950, fit.coreRows().length, 3);
    Expect.contains(fit.notices().toString(), "Took eps = ");
    assertArrayEquals(new int[] {9}, fit(Dbscan.builder(), new double[9][2]).sizes());
    assertArrayEquals(new int[] {-1}, fit(Dbscan.builder(), new double[1][2]).labels());
  }

  @Test
  void badOptionsAreNamed() {
    Expect.refusal("eps is 0.0", () -> dbscan(0, 5).build());
    Expect.refusal("minPoints is 0", () -> dbscan(1, 0).build());
  }

  @Test
  void oneFarValueLoosensNoRadius() {
    double[][] rows =
        Stream.of(0, 1, 2, 50, 51, 52, 999_999_999)
            .map(x -> new double[] {x})
            .toArray(double[][]::new);
    int[] labels = {0, 0, 0, 1, 1, 1, -1};
    assertArrayEquals(labels, Dbscan.builder().eps(1.5).minPoints(2).build().fit(rows).labels());
    assertArrayEquals(labels, Dbscan.builder().minPoints(2).build().fit(rows).labels());
    assertArrayEquals(
        new int[] {3, 3, 1},
        SpectralClustering.builder().clusters(3).eps(1.5).build().fit(rows).sizes());
  }

  @ParameterizedTest
  @ValueSource(doubles = {77.77777, 12345.678, 1e9, -1e30})
  void decimalsAtTheRadiusStayNeighboursBesideAFarValue(double far) {
    double[][] rows = new double[101][];
    Arrays.setAll(rows, i -> new double[] {i == 100 ? far : (i < 60 ? i : i + 1) / 10.0});
    DbscanFit fit = Dbscan.builder().eps(0.1).minPoints(2).build().fit(rows);
    assertArrayEquals(new int[] {60, 40}, fit.sizes());
    assertEquals(far == -1e30, fit.notices().toString().contains("row 101 (counted from 1) lies"));
  }
}
