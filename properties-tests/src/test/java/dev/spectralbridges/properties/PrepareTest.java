package dev.spectralbridges.properties;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.GaussianMixtureFit;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.HdbscanFit;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMeansFit;
import dev.spectralbridges.serving.Predictor;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.validation.Agreement;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrepareTest {
  private static final int ROWS = 900;
  private static final int[] THIRDS = Generators.classes(ROWS, 3);

  private final Random random = new Random(5);

  private static Matrix table(String names, ToDoubleBiFunction<Integer, Integer> value) {
    List<String> columns = List.of(names.split(","));
    try (MatrixBuilder builder = Matrix.builder(columns.size(), ROWS).allowGaps()) {
      for (int row = 0; row < ROWS; row++) {
        int i = row;
        builder.add(
            IntStream.range(0, columns.size())
                .mapToDouble(j -> value.applyAsDouble(i, j))
                .toArray());
      }
      return builder.build().withColumnNames(columns);
    }
  }

  private double blob(int row, int column) {
    return (row % 3 == column + 1 ? 9 : 0) + random.nextGaussian();
  }

  private static BridgeFit prepared(Matrix table) {
    return SpectralBridges.builder().prepare(true).build().fit(table);
  }

  private static void assertFinds(int[] classes, BridgeFit fit, String note) {
    assertEquals(1, Agreement.between(classes, fit.labels()).adjustedRandIndex(), 0.02);
    Expect.contains(fit.notices().toString(), note);
  }

  @Test
  void unrelatedCategoriesMakeNoClustersAndAreNamedIfTheyDo() {
    int[] drawn = random.ints(ROWS, 0, 8).toArray();
    try (Matrix table =
        table(
            "x,y,flag,b=p,b=q,b=r,b=s",
            (i, j) -> j < 2 ? blob(i, j) : j == 2 ? drawn[i] % 2 : drawn[i] / 2 == j - 3 ? 1 : 0)) {
      assertFinds(THIRDS, prepared(table), "left out: flag (goes with no other column), b (goes");
      List<String> notices =
          SpectralBridges.builder().standardize(true).build().fit(table).notices();
      assertEquals(
          1,
          notices.stream().filter(notice -> notice.contains("--prepare")).count(),
          notices.toString());
    }
  }

  @Test
  void aCategoryThatGoesWithTheAmountsPartsWhatTheyAloneCannot() {
    try (Matrix table =
        table(
            "x,y,a=u,a=v",
            (i, j) -> j < 2 ? 2 * (i % 2) + random.nextGaussian() : i % 2 == j - 2 ? 1 : 0)) {
      assertFinds(Generators.classes(ROWS, 2), prepared(table), "whole column: a 0.");
      BridgeFit without =
          SpectralBridges.builder()
              .prepare(true)
              .columnWeight("a", 0)
              .clusters(2)
              .build()
              .fit(table);
      assertTrue(
          Agreement.between(Generators.classes(ROWS, 2), without.labels()).adjustedRandIndex()
              < 0.8);
    }
  }

  @Test
  void skewGetsALogarithmButAFarGroupDoesNot() {
    try (Matrix table = table("a,b", (i, j) -> Math.exp(0.3 * blob(i, j)))) {
      assertFinds(THIRDS, prepared(table), "logarithms, on a common scale: a, b");
    }
    try (Matrix table =
        table("a,b", (i, j) -> 10 + random.nextGaussian() + (j == 0 && i % 25 == 0 ? 70 : 0))) {
      assertFinds(
          IntStream.range(0, ROWS).map(i -> i % 25 == 0 ? 1 : 0).toArray(),
          prepared(table),
          "prepared: on a common scale: a, b");
    }
  }

  @Test
  void straysIdsAndRoundingDoNotCount() {
    try (Matrix table =
        table(
            "x,y,n,c",
            (i, j) ->
                j == 2
                    ? 7 * i % ROWS
                    : j == 3
                        ? (i % 2 == 0 ? 0.3 : 0.1 + 0.2)
                        : i.equals(j) ? 1e9 : (j == 0 ? 1000 : 1) * blob(i, j))) {
      assertFinds(THIRDS, prepared(table), "left out: n (an id), c (constant)");
    }
  }

  @Test
  void gapsMakeNoClustersAndEveryModelFillsThemAlike() throws IOException {
    try (Matrix table =
        table(
            "a,b,c,d",
            (i, _) -> random.nextInt(10) == 0 ? Double.NaN : 6 * (i % 3) + random.nextGaussian())) {
      BridgeFit fit = prepared(table);
      assertFinds(THIRDS, fit, "prepared");
      assertEquals(12, fit.profiles(table).get(fit.labels()[2]).mean()[0], 0.3);
      assertEquals(12, fit.cellCentres()[fit.cellOfRow()[2]][0], 3);
      KMeansFit centres = KMeans.builder().clusters(3).prepare(true).build().fit(table);
      GaussianMixtureFit mixture =
          GaussianMixture.builder().clusters(3).prepare(true).build().fit(table);
      HdbscanFit dense = Hdbscan.builder().prepare(true).build().fit(table);
      assertServed(table, fit.model(), fit.labels());
      assertServed(table, centres.model(), centres.labels());
      assertServed(table, mixture.model(), mixture.labels());
      assertServed(table, dense.model(), dense.model().predict(table));
      assertThrows(
          IllegalArgumentException.class, () -> SpectralBridges.builder().build().fit(table));
    }
  }

  private static void assertServed(Matrix table, ClusterModel model, int[] labels)
      throws IOException {
    Predictor strict = load(model);
    assertArrayEquals(labels, model.predict(table, 2));
    assertArrayEquals(
        labels,
        IntStream.range(0, ROWS).map(row -> strict.lenient().predict(table.row(row))).toArray());
    assertThrows(
        IllegalArgumentException.class, () -> strict.predict(new double[] {Double.NaN, 0, 0, 0}));
  }

  private static Predictor load(ClusterModel model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    model.save(bytes);
    return Predictor.load(bytes.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLenientPredictorTakesNewCategoriesAndAbsentKeys(boolean prepare) throws IOException {
    try (Matrix table =
        table("x,y,a=u,a=v,a=w", (i, j) -> j < 2 ? blob(i, j) : i % 3 == j - 2 ? 1 : 0)) {
      BridgeFit fit = SpectralBridges.builder().prepare(prepare).build().fit(table);
      Predictor strict = load(fit.model());
      for (Map<String, ?> point :
          List.<Map<String, ?>>of(
              Map.of("x", 9, "y", 0, "a", "new"),
              Map.of("x", 9, "a", "v"),
              Map.of("x", 9, "y", 0))) {
        assertEquals(fit.labels()[1], strict.lenient().predict(point));
        assertThrows(IllegalArgumentException.class, () -> strict.predict(point));
      }
    }
  }

  @Test
  void burstsOfUnixTimesAreFound() {
    try (Matrix table =
        table(
            "t",
            (i, _) -> 1.7e9 + 3.1e7 * Math.sqrt(i % 12 / 11.0) + 0.4 * random.nextGaussian())) {
      assertFinds(Generators.classes(ROWS, 12), prepared(table), "");
    }
  }

  @ParameterizedTest
  @CsvSource({"30,2", "30,3000", "200000,2"})
  void anyShapeIsPrepared(int count, int columns) {
    double[][] rows = new double[count][columns];
    for (int i = 0; i < count; i++) {
      int group = i % 2;
      Arrays.setAll(rows[i], j -> (j + 1) * (14 * group + random.nextGaussian()));
    }
    rows[0][0] = Double.NaN;
    assertFinds(
        Generators.classes(count, 2),
        SpectralBridges.builder().prepare(true).build().fit(rows),
        "prepared");
  }
}
