package dev.spectralbridges.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

final class KMeansTest {
  private static KMeansFit fit(KMeans.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  @Test
  void theInertiaOfTwentyMillionValuesKeepsItsDigits() {
    float[] values = new float[20_000_000];
    for (int i = 0; i < values.length; i++) {
      values[i] = 1 - 2 * (i % 2);
    }
    Matrix points = Matrix.wrap(MemorySegment.ofArray(values), values.length, 1);
    assertEquals(2e7, KMeans.builder().clusters(1).starts(1).build().fit(points).inertia(), 1e-3);
  }

  @Test
  void closeCentresFarFromZeroShareTheirProbes() {
    ClusterModel model =
        fit(KMeans.builder().clusters(2), new double[][] {{1e5}, {1e5 + 1}}).model();
    for (int i = 0; i < 100; i++) {
      assertEquals(
          model.predict(new double[] {i < 50 ? 1e5 : 1e5 + 1}),
          model.predict(new double[] {1e5 + (i + 0.5) / 100}));
    }
  }

  @Test
  void aFarStartLeavesNoClusterEmpty() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] rows = new double[300][];
    Arrays.setAll(rows, i -> random.doubles(2, 100, 101).toArray());
    for (double far : new double[] {1000, 1e300}) {
      double[][] start = {{100.2, 100.2}, {100.8, 100.8}, {far, far}};
      KMeansFit fit = fit(KMeans.builder().startingCentres(start), rows);
      assertEquals(3, fit.clusters());
      assertTrue(
          Arrays.stream(fit.centres())
              .flatMapToDouble(Arrays::stream)
              .allMatch(x -> x > 100 && x < 101));
    }
  }

  @Test
  void labelsEqualPredictionsAtAnyLimit() {
    double[][] rows = {{1}, {2}, {3}};
    for (int limit : new int[] {1, 10}) {
      KMeansFit fit =
          fit(
              KMeans.builder().startingCentres(new double[][] {{4}, {0}, {1}}).iterations(limit),
              rows);
      assertArrayEquals(fit.labels(), Arrays.stream(rows).mapToInt(fit.model()::predict).toArray());
      assertEquals(3, fit.clusters());
    }
  }

  @Test
  void weightsMoveCentresAndScaleTheInertia() {
    try (Matrix points = Matrix.copyOf(new double[][] {{0}, {4}, {100}, {40}})) {
      KMeansFit fit = KMeans.builder().clusters(2).build().fit(points, new double[] {30, 10, 5, 0});
      assertArrayEquals(new int[] {0, 0, 1, 0}, fit.labels());
      Expect.close(new double[][] {{1}, {100}}, fit.centres(), 1e-5);
      assertEquals(120, fit.inertia(), 1e-3);
    }
  }

  @Test
  void moreStartsNeverRaiseTheInertia() {
    double[][] rows = Generators.blobs(400, 3, 12, 0.5, 4);
    double one = fit(KMeans.builder().clusters(9).starts(1), rows).inertia();
    assertTrue(fit(KMeans.builder().clusters(9).starts(20), rows).inertia() < one);
  }

  @Test
  void optionsAreChecked() {
    double[][] start = {{0, 0}, {1}};
    Expect.refusal("clusters", () -> KMeans.builder().build());
    Expect.refusal(
        "starting centres, 2", () -> KMeans.builder().clusters(3).startingCentres(start).build());
    Expect.refusal(
        "starting centre 1",
        () -> fit(KMeans.builder().startingCentres(start), Generators.moons(9, 1)));
  }

  static double[][] topics() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] rows = new double[90][30];
    for (int i = 0; i < 12 * rows.length; i++) {
      rows[i / 12][10 * (i / 12 % 3) + random.nextInt(10)]++;
    }
    return rows;
  }

  @Test
  void sparseRowsGiveWhatDenseOnesGive() throws IOException {
    double[][] rows = topics();
    try (Matrix sparse = Samples.sparse(rows)) {
      KMeans.Builder builder =
          KMeans.builder().normalize(true).startingCentres(Arrays.copyOf(rows, 5));
      KMeansFit dense = fit(builder, rows);
      KMeansFit fit = builder.build().fit(sparse);
      assertArrayEquals(dense.labels(), fit.labels());
      assertEquals(dense.inertia(), fit.inertia(), 1e-4);
      Expect.close(dense.centres(), fit.centres(), 1e-5);
      ClusterModel loaded =
          Models.load(new ByteArrayInputStream(ModelAssertions.bytes(fit.model())));
      assertArrayEquals(fit.labels(), loaded.predict(sparse, 2));
      assertArrayEquals(fit.labels(), Arrays.stream(rows).mapToInt(loaded::predict).toArray());
      int[] seeded = KMeans.builder().clusters(3).build().fit(sparse).labels();
      assertEquals(1, Samples.ari(Generators.classes(90, 3), seeded));
    }
  }

  @Test
  void sparseRepeatsAreCounted() {
    try (Matrix sparse = Samples.sparse(new double[][] {{0.1, 0.7}, {0, 0}, {0.1, 0.7}, {0, 0}})) {
      Expect.refusal("only 2 distinct", () -> KMeans.builder().clusters(3).build().fit(sparse));
    }
  }

  @Test
  void aSparseModelOfTheFirstFormatOpens() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version-1-kmeans-sparse.bridges")) {
      int[] labels = Arrays.stream(topics()).mapToInt(Models.load(in)::predict).toArray();
      assertEquals(1, Samples.ari(Generators.classes(90, 3), labels));
    }
  }
}
