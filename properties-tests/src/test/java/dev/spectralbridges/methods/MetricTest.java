package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.Pairs.on;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What every method that takes a {@link Metric} asks of its input. */
final class MetricTest {
  private static List<Clusterer> methods(int k, Metric metric) {
    return List.of(
        KMedoids.builder().clusters(k).metric(metric).build(),
        KCenter.builder().clusters(k).metric(metric).build(),
        Agglomerative.builder().clusters(k).metric(metric).build());
  }

  private static void assertRefused(String words, Metric metric, double[][] rows) {
    for (Clusterer method : methods(2, metric)) {
      Expect.refusal(words, () -> on(rows, method::fit));
    }
  }

  private static double[][] distancesWith(int row, int column, double value) {
    double[][] distances = Pairs.distances(Generators.blobs(100, 2, 2, 5, 1), Metric.EUCLIDEAN);
    distances[row][column] = value;
    return distances;
  }

  @Test
  void faultsOfPrecomputedDistancesAreNamedByPlace() {
    Metric given = Metric.PRECOMPUTED;
    assertRefused("square, but the matrix has 3 rows and 2 columns", given, new double[3][2]);
    assertRefused("row 90, column 3 (counted from 0) is -1.0", given, distancesWith(90, 3, -1));
    assertRefused("row 70, column 70 (counted from 0) is 0.5", given, distancesWith(70, 70, 0.5));
    assertRefused("symmetric, but row 99, column 2 is 77.0", given, distancesWith(99, 2, 77));
    Matrix wrapped = Matrix.wrap(MemorySegment.ofArray(new float[] {0, 1, Float.NaN, 0}), 2, 2);
    try (Matrix sparse = Samples.sparse(new double[][] {{0, 1}, {1, 0}})) {
      for (Clusterer method : methods(2, given)) {
        Expect.refusal("row 1, column 0 (counted from 0) is NaN", () -> method.fit(wrapped));
        Expect.refusal("must be dense", () -> method.fit(sparse));
      }
    }
    Expect.refusal(
        "metric is PRECOMPUTED", KCenter.builder().clusters(2).metric(given).pca(1)::build);
  }

  @Test
  void repeatedPointsStayAtDistanceZero() {
    double[][] rows = new double[30][];
    Arrays.setAll(rows, i -> new double[] {Math.sqrt(i % 3), 0.1 * (i % 3)});
    double[][] distances = Pairs.distances(rows, Metric.EUCLIDEAN);
    for (Clusterer method : methods(4, Metric.PRECOMPUTED)) {
      Expect.refusal("only 3 distinct points", () -> on(distances, method::fit));
    }
    for (Clusterer method : methods(1, Metric.PRECOMPUTED)) {
      assertArrayEquals(new int[] {1}, on(new double[1][1], method::fit).sizes());
      assertArrayEquals(new int[] {70}, on(new double[70][70], method::fit).sizes());
    }
  }

  @Test
  void cosineGoesByDirectionAndRefusesZeros() {
    double[][] rows = {{1, 0.1}, {0.1, 1}, {900, 80}, {70, 800}, {0.3, 0.01}};
    for (Clusterer method : methods(2, Metric.COSINE)) {
      assertArrayEquals(new int[] {0, 1, 0, 1, 0}, on(rows, method::fit).labels());
    }
    rows[3] = new double[2];
    assertRefused("row 3 (counted from 0) is all zeros", Metric.COSINE, rows);
  }

  @Test
  void sparseRowsNeedAProjection() {
    try (Matrix sparse = Samples.sparse(Generators.blobs(60, 6, 2, 9, 1))) {
      for (Clusterer method : methods(2, Metric.COSINE)) {
        Expect.refusal("sparse", () -> method.fit(sparse));
      }
      KMedoids projected = KMedoids.builder().clusters(2).metric(Metric.COSINE).pca(3).build();
      assertEquals(1, Samples.ari(Generators.classes(60, 2), projected.fit(sparse).labels()));
    }
  }
}
