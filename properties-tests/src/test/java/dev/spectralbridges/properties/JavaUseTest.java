package dev.spectralbridges.properties;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.ClusterProfile;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMedoids;
import dev.spectralbridges.methods.LaplacianKModes;
import dev.spectralbridges.methods.MeanShift;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.methods.Models;
import dev.spectralbridges.serving.Predictor;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.testing.Expect;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Arrays, names, nulls, profiles and settings, as a Java caller meets them. */
class JavaUseTest {
  private static final double[][] ROWS = {
    {0, 1000}, {1, 1400}, {2, 1200}, {1, 1180}, {50, 9000}, {52, 9100}, {51, 9020}
  };
  private static final int[] LABELS = {0, 0, 0, 0, 1, 1, 1};

  private static Matrix named(double[][] rows, String... names) {
    return Matrix.copyOf(rows).withColumnNames(List.of(names));
  }

  static List<Function<Matrix, ClusterModel>> fits() {
    return List.of(
        points -> SpectralBridges.builder().clusters(2).seed(3).build().fit(points).model(),
        points -> KMeans.builder().clusters(2).seed(3).build().fit(points).model(),
        points ->
            KMedoids.builder()
                .clusters(2)
                .seed(3)
                .metric(Metric.MANHATTAN)
                .build()
                .fit(points)
                .model()
                .orElseThrow(),
        points ->
            GaussianMixture.builder()
                .clusters(2)
                .seed(3)
                .covariance(Covariance.EII)
                .build()
                .fit(points)
                .model(),
        points -> MeanShift.builder().sigma(900).seed(3).build().fit(points).model(),
        points ->
            LaplacianKModes.builder().clusters(2).neighbors(2).seed(3).build().fit(points).model(),
        points ->
            Hdbscan.builder().minClusterSize(3).minPoints(2).seed(3).build().fit(points).model());
  }

  @ParameterizedTest
  @MethodSource("fits")
  void everyModelTakesArraysMatchesNamesAndKeepsItsSettings(Function<Matrix, ClusterModel> fit)
      throws IOException {
    double[][] swapped =
        Arrays.stream(ROWS).map(row -> new double[] {row[1], 7, row[0]}).toArray(double[][]::new);
    try (Matrix points = named(ROWS, "age", "pay");
        Matrix other = named(swapped, "PAY", "extra", "age");
        Matrix wrong = named(ROWS, "age", "wage")) {
      ClusterModel model =
          Models.load(new ByteArrayInputStream(ModelFile.bytesOf(fit.apply(points)::save)));
      assertArrayEquals(LABELS, model.predict(ROWS));
      assertArrayEquals(new int[] {1}, model.predict(new float[][] {{51, 9020}}));
      assertArrayEquals(LABELS, model.predict(other));
      assertEquals("3", model.settings().get("seed"));
      Expect.failure(IllegalArgumentException.class, "named 'pay'", () -> model.predict(wrong));
      Expect.failure(
          IllegalArgumentException.class,
          "row 1 (counted from 0): column 'pay' is NaN",
          () -> model.predict(new double[][] {{1, 2}, {1, Double.NaN}}));
      assertEquals(
          "points",
          assertThrows(NullPointerException.class, () -> model.predict((Matrix) null))
              .getMessage());
      assertEquals(
          "point",
          assertThrows(NullPointerException.class, () -> model.predict((double[]) null))
              .getMessage());
      assertEquals(
          "points[0]",
          assertThrows(NullPointerException.class, () -> model.predict(new float[1][]))
              .getMessage());
    }
  }

  @Test
  void fitsArraysAndNamesWhatIsWrongWithTheInput() {
    KMeans method = KMeans.builder().clusters(2).build();
    assertArrayEquals(LABELS, method.fit(ROWS).labels());
    assertArrayEquals(new int[] {0, 0, 1}, method.fit(new float[][] {{0}, {1}, {9}}).labels());
    assertEquals(
        "points",
        assertThrows(NullPointerException.class, () -> method.fit((double[][]) null)).getMessage());
    assertEquals(
        "points",
        assertThrows(NullPointerException.class, () -> method.fit((Matrix) null)).getMessage());
    Matrix gap =
        Matrix.wrap(MemorySegment.ofArray(new float[] {1, 2, 3, Float.NaN}), 2, 2)
            .withColumnNames(List.of("age", "pay"));
    Expect.failure(
        IllegalArgumentException.class,
        "row 1 (counted from 0), column 'pay' is NaN",
        () -> method.fit(gap));
  }

  @Test
  void profilesHaveMeansInTheInputsUnitsAndTypicalRowsInTheModelsSpace() {
    ClusterProfile raw =
        KMeans.builder().clusters(2).build().fit(ROWS).model().profiles(ROWS).getFirst();
    assertArrayEquals(new double[] {1, 1195}, raw.mean(), 1e-9);
    assertArrayEquals(new int[] {2, 3, 0, 1}, raw.typicalRows());
    ClusterProfile scaled =
        KMeans.builder()
            .clusters(2)
            .standardize(true)
            .build()
            .fit(ROWS)
            .model()
            .profiles(ROWS)
            .getFirst();
    assertArrayEquals(raw.mean(), scaled.mean());
    assertArrayEquals(new int[] {3, 2, 1, 0}, scaled.typicalRows());
  }

  @Test
  void sparseRowsAreMatchedByNameAndHaveTheProfilesOfDenseOnes() {
    try (SparseBuilder builder = Matrix.sparseBuilder();
        Matrix dense = named(ROWS, "age", "pay")) {
      Arrays.stream(ROWS)
          .forEach(
              row ->
                  builder.add(new int[] {0, 1}, new float[] {(float) row[1], (float) row[0]}, 2));
      try (Matrix sparse = builder.build(2).withColumnNames(List.of("pay", "age"))) {
        ClusterModel model = KMeans.builder().clusters(2).build().fit(dense).model();
        assertEquals(model.profiles(dense).toString(), model.profiles(sparse).toString());
      }
    }
  }

  @Test
  void aPredictorTakesCategoriesListsAndBooleansByName() throws IOException {
    try (Matrix points =
        named(
            new double[][] {{1, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {0, 1, 5, 5, 1}},
            "plan=a",
            "plan=b",
            "v[0]",
            "v[1]",
            "paid")) {
      Predictor model =
          Predictor.load(
              ModelFile.bytesOf(KMeans.builder().clusters(3).build().fit(points).model()::save));
      assertEquals(Map.of("plan", List.of("a", "b")), model.categories());
      assertEquals(
          model.predict(points.row(1)),
          model.predict(Map.of("plan", "b", "v", new float[2], "paid", false)));
      assertEquals(
          model.predict(points.row(2)),
          model.predict(Map.of("plan", "b", "v", List.of(5, 5.0), "paid", true)));
      Expect.failure(
          IllegalArgumentException.class,
          "has not seen plan=c",
          () -> model.predict(Map.of("plan", "c", "v", new float[2], "paid", 0)));
    }
  }
}
