package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.refusal;
import static dev.spectralbridges.testing.Samples.ari;
import static dev.spectralbridges.testing.Samples.clusters;
import static dev.spectralbridges.testing.Samples.fit;
import static dev.spectralbridges.testkit.Generators.classes;
import static dev.spectralbridges.testkit.Generators.moons;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HardInputsTest {
  private static double[][] copies(int n, double[]... points) {
    double[][] rows = new double[n][];
    Arrays.setAll(rows, i -> points[i % points.length]);
    return rows;
  }

  @ParameterizedTest
  @CsvSource({"1e9,1", "0,1e-20", "0,1e20", "0,1e-200", "0,1e200"})
  void offsetAndUnitDoNotMatter(double offset, double unit) {
    double[][] plain = moons(1000, 1);
    double[][] moved = Samples.map(plain, value -> offset + unit * value);
    BridgeFit fit = fit(clusters(2), moved);
    atLeast(0.99, ari(fit(clusters(2), plain).labels(), fit.labels()));
    assertArrayEquals(fit.labels(), Arrays.stream(moved).mapToInt(fit.model()::predict).toArray());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1e30})
  void wrappedFloatsOfAnySizeWorkEvenWhenConfined(double unit) {
    float[] values = Samples.flat(Samples.map(moons(1000, 1), value -> unit * value));
    try (Arena arena = Arena.ofConfined()) {
      Matrix points = Matrix.wrap(arena.allocateFrom(ValueLayout.JAVA_FLOAT, values), 1000, 2);
      atLeast(0.99, ari(classes(1000, 2), clusters(2).threads(4).build().fit(points).labels()));
    }
  }

  @Test
  void oneWildValueCostsTheOthersNoDigits() {
    double[][] rows = moons(1000, 1);
    rows[0][0] = 1e15;
    BridgeFit fit = fit(clusters(2).cells(60).tessellations(1), rows);
    assertEquals(60, fit.cells());
    assertTrue(fit.cellInertia() < 10, "inertia " + fit.cellInertia());
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.NEGATIVE_INFINITY})
  void valuesThatAreNotFiniteAreNamed(float bad) {
    float[] values = Samples.flat(moons(1000, 1));
    BridgeModel model = fit(clusters(2), moons(200, 1)).model();
    values[2 * 777 + 1] = bad;
    Matrix points = Matrix.wrap(MemorySegment.ofArray(values), 1000, 2);
    refusal("row 777, column 1", () -> clusters(2).build().fit(points));
    refusal("row 777, column 1", () -> clusters(2).normalize(true).build().fit(points));
    refusal("row 777, column 1", () -> model.predict(points));
    refusal("column 1", () -> model.predict(new float[] {0, bad}));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void threePointsMakeThreeClustersButNotFive(int tessellations) {
    double[][] rows = copies(150, new double[] {0, 0}, new double[] {1, 0}, new double[] {0, 1});
    assertEquals(
        1, ari(classes(150, 3), fit(clusters(3).tessellations(tessellations), rows).labels()));
    refusal("only 3 distinct points", () -> fit(clusters(5).tessellations(tessellations), rows));
  }

  @Test
  void theSmallestInputsHaveAResultOrAMessage() {
    double[][] same = copies(1000, new double[] {3, 4});
    assertArrayEquals(new int[1000], fit(clusters(1).standardize(true), same).labels());
    refusal("only 1 distinct point", () -> fit(clusters(2), same));
    assertArrayEquals(new int[1], fit(clusters(1), new double[][] {{7}}).labels());
    refusal("no rows", () -> fit(clusters(1), new double[0][]));
    refusal("no rows", () -> clusters(1).build().fit(Matrix.wrap(MemorySegment.NULL, 0, 2)));
    assertArrayEquals(new int[] {300}, fit(clusters(1), moons(300, 1)).sizes());
    assertEquals(1, ari(classes(40, 40), fit(clusters(40), moons(40, 1)).labels()));
  }

  @Test
  void aHandfulOfPointsIsClusteredSensibly() {
    for (int n = 2; n <= 40; n++) {
      assertEquals(
          1,
          ari(classes(n, 2), fit(clusters(2), Generators.blobs(n, 2, 2, 100, n)).labels()),
          "n = " + n);
    }
  }

  @Test
  void cellsThatAreSinglePointsAreJoinedByDistance() {
    double[][] rows = {{0}, {100}, {1}, {101}, {2}, {102}};
    assertEquals(1, ari(classes(6, 2), fit(clusters(2).cells(6).tessellations(1), rows).labels()));
  }

  @Test
  void moreCellsThanDistinctRowsGivesFewerAndANotice() {
    BridgeFit fit = fit(clusters(2).cells(500).tessellations(1), copies(900, moons(300, 1)));
    assertTrue(fit.cells() <= 300);
    Expect.contains(String.join(" ", fit.notices()), "only 300 distinct points");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8})
  void farBlobsAreFoundAndNeverSplit(int tessellations) {
    for (int seed = 0; seed < 10; seed++) {
      double[][] rows = Generators.blobs(1000, 2 + seed, 1, 0, seed);
      for (int i = 0; i < rows.length; i++) {
        rows[i][0] += 1000 * (i % 5);
      }
      assertEquals(
          1, ari(classes(1000, 5), fit(clusters(5).tessellations(tessellations), rows).labels()));
      int[] two = fit(clusters(2).tessellations(tessellations), rows).labels();
      for (int i = 0; i < rows.length; i++) {
        assertEquals(two[i % 5], two[i]);
      }
    }
  }

  @Test
  void tooManyCellsAreRefusedWithTheMemoryNeeded() {
    double[][] rows = moons(60_000, 1);
    refusal(
        "50000 cells needs about 50.0 GB",
        () -> fit(clusters(2).cells(50_000).tessellations(1), rows));
  }

  @Test
  void optionsAreCheckedWhenBuilt() {
    refusal("clusters is 0; it must be at least 1", () -> clusters(0).build());
    refusal(
        "cells is 3; it must be at least the number of clusters, 5",
        () -> clusters(5).cells(3).build());
    refusal("power is NaN", () -> clusters(2).power(Double.NaN).build());
    refusal("contrast is 1.0", () -> clusters(2).contrast(1).build());
    refusal("threads is -1", () -> SpectralBridges.builder().threads(-1).build());
    refusal("perplexity is 2.0", () -> clusters(2).contrast(10).perplexity(2).build());
    refusal(
        "pca is 3; it must be at most the number of columns, 2",
        () -> fit(clusters(2).pca(3), moons(50, 1)));
  }

  @Test
  void pointsMustHaveTheColumnsOfTheModel() {
    try (Matrix points = Matrix.copyOf(moons(100, 1)).withColumnNames(List.of("x", "y"))) {
      BridgeModel model = clusters(2).build().fit(points).model();
      refusal("has 3 columns, but the model was fitted on 2", () -> model.predict(new double[3]));
      refusal(
          "named 'y' is needed", () -> model.predict(points.withColumnNames(List.of("x", "z"))));
    }
  }
}
