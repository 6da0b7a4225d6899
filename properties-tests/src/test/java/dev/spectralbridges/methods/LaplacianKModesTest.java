package dev.spectralbridges.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class LaplacianKModesTest {
  private static final double[][] ROWS = Generators.blobs(150, 2, 3, 2, 3);

  private static LaplacianKModes.Builder clusters(int k) {
    return LaplacianKModes.builder().clusters(k);
  }

  private static LaplacianKModesFit fit(LaplacianKModes.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  private static double kernel(double[] a, double[] b, double sigma) {
    return Math.exp(-Samples.squaredDistance(a, b) / (2 * sigma * sigma));
  }

  private static int[] byDistance(double[] point) {
    return IntStream.range(0, ROWS.length)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> Samples.squaredDistance(point, ROWS[row])))
        .mapToInt(row -> row)
        .toArray();
  }

  private static double meanDistanceToSeventh() {
    return Arrays.stream(ROWS)
        .mapToDouble(row -> Math.sqrt(Samples.squaredDistance(row, ROWS[byDistance(row)[7]])))
        .average()
        .orElseThrow();
  }

  /** The binary graph of 5 neighbours. */
  private static double[][] graph() {
    double[][] weights = new double[ROWS.length][ROWS.length];
    for (int row = 0; row < ROWS.length; row++) {
      for (int other : Arrays.copyOfRange(byDistance(ROWS[row]), 1, 6)) {
        weights[row][other] = 1;
        weights[other][row] = 1;
      }
    }
    return weights;
  }

  @Test
  void theDefaultsAreThoseOfThePaper() {
    LaplacianKModesFit fit = fit(clusters(3), ROWS);
    assertEquals(1, fit.lambda());
    assertEquals(meanDistanceToSeventh(), fit.sigma(), 1e-6);
    Expect.contains(fit.notices().toString(), "sigma is");
  }

  @Test
  void theObjectiveIsEquationFiveAndTheModesAreModes() {
    LaplacianKModesFit fit = fit(clusters(3).lambda(0.4).sigma(0.8), ROWS);
    double[][] weights = graph();
    double objective = 0;
    for (int m = 0; m < ROWS.length; m++) {
      for (int n = 0; n < ROWS.length; n++) {
        objective +=
            0.2
                * weights[m][n]
                * Samples.squaredDistance(fit.probabilities(m), fit.probabilities(n));
      }
      for (int c = 0; c < 3; c++) {
        objective -= fit.probabilities(m)[c] * kernel(ROWS[m], fit.modes()[c], 0.8);
      }
    }
    assertEquals(objective, fit.objective(), 1e-4);
    for (int c = 0; c < 3; c++) {
      double[] mode = fit.modes()[c];
      for (int turn = 0; turn < 6; turn++) {
        double[] beside = {mode[0] + 0.05 * Math.cos(turn), mode[1] + 0.05 * Math.sin(turn)};
        Expect.atLeast(fit.model().logDensities(beside)[c], fit.model().logDensities(mode)[c]);
      }
    }
  }

  @Test
  void eachDensityIntegratesToOne() {
    LaplacianKModesModel model =
        fit(clusters(2).sigma(0.5), Generators.blobs(60, 1, 2, 3, 1)).model();
    double[] integrals = new double[2];
    for (int i = -200; i < 200; i++) {
      double[] logs = model.logDensities(new double[] {0.1 * i});
      Arrays.setAll(integrals, c -> integrals[c] + 0.1 * Math.exp(logs[c]));
    }
    assertArrayEquals(new double[] {1, 1}, integrals, 1e-5);
  }

  /** At the minimum on the simplex, every cluster with a share has the least gradient. */
  @Test
  void aNewPointMinimisesTheObjective() {
    double h = meanDistanceToSeventh();
    for (GraphWeights kind : GraphWeights.values()) {
      LaplacianKModesFit fit = fit(clusters(3).lambda(0.4).sigma(0.8).graphWeights(kind), ROWS);
      for (double[] point : Generators.blobs(60, 2, 60, 1.5, 9)) {
        double[] z = fit.model().probabilities(point);
        double[] gradient = new double[3];
        Arrays.setAll(gradient, c -> -kernel(point, fit.modes()[c], 0.8));
        for (int row : Arrays.copyOf(byDistance(point), 5)) {
          double weight = kind == GraphWeights.HEAT ? kernel(point, ROWS[row], h / 2) : 1;
          Arrays.setAll(
              gradient, c -> gradient[c] + 0.8 * weight * (z[c] - fit.probabilities(row)[c]));
        }
        assertEquals(1, Arrays.stream(z).sum(), 1e-9);
        assertEquals(Arrays.stream(gradient).min().orElseThrow(), Samples.dot(z, gradient), 1e-5);
      }
      double[] far = fit.model().probabilities(new double[] {1e300, -1e300});
      assertEquals(1, Arrays.stream(far).sum(), 1e-9);
    }
  }

  @Test
  void withoutLambdaEachRowBelongsToItsNearestMode() {
    LaplacianKModesFit fit = fit(clusters(3).lambda(0).sigma(0.5), ROWS);
    int[] labels = fit.labels();
    for (int row = 0; row < ROWS.length; row++) {
      assertEquals(1, fit.probabilities(row)[labels[row]]);
      assertEquals(labels[row], fit.model().predict(ROWS[row]));
      double own = Samples.squaredDistance(ROWS[row], fit.modes()[labels[row]]);
      for (double[] mode : fit.modes()) {
        Expect.atLeast(own, Samples.squaredDistance(ROWS[row], mode));
      }
    }
    for (double[] mode : fit(clusters(3).lambda(0).sigma(1e-200), ROWS).modes()) {
      assertArrayEquals(ROWS[byDistance(mode)[0]], mode, 1e-5, "a tiny sigma gives medoids");
    }
  }

  @Test
  void anInfiniteSigmaGivesMeans() {
    try (Matrix points = Matrix.copyOf(ROWS)) {
      KMeansFit means = KMeans.builder().clusters(3).build().fit(points);
      LaplacianKModes.Builder builder = clusters(3).sigma(Double.POSITIVE_INFINITY);
      Expect.close(means.centres(), builder.lambda(0).build().fit(points).modes(), 1e-5);
      LaplacianKModesFit soft = builder.lambda(2).build().fit(points);
      assertEquals(Double.POSITIVE_INFINITY, soft.sigma());
      double[] shares =
          IntStream.range(0, 150).mapToDouble(r -> soft.probabilities(r)[0]).toArray();
      double[] xs = Arrays.stream(ROWS).mapToDouble(row -> row[0]).toArray();
      assertTrue(Arrays.stream(shares).anyMatch(share -> share > 0.2 && share < 0.8));
      assertEquals(Samples.dot(shares, xs) / Arrays.stream(shares).sum(), soft.modes()[0][0], 0.01);
    }
  }

  @Test
  void theCallersGraphCountsAsItsSymmetricPart() {
    double[][] upper = graph();
    for (int row = 0; row < upper.length; row++) {
      for (int other = 0; other < upper.length; other++) {
        upper[row][other] = other == row ? 7 : other > row ? 0.2 * upper[row][other] : 0;
      }
    }
    LaplacianKModesFit own = fit(clusters(3).lambda(0.4), ROWS);
    try (Matrix points = Matrix.copyOf(ROWS);
        Matrix sparse = Samples.sparse(upper);
        Matrix dense = Matrix.copyOf(upper)) {
      for (Matrix graph : List.of(sparse, dense)) {
        LaplacianKModesFit given = clusters(3).lambda(4).build().fit(points, graph);
        assertEquals(own.objective(), given.objective(), 1e-3);
        assertArrayEquals(own.labels(), given.labels());
      }
      upper[4][9] = -1;
      try (Matrix negative = Samples.sparse(upper)) {
        Expect.refusal("row 4, column 9", () -> clusters(3).build().fit(points, negative));
      }
      Expect.refusal("150 x 150", () -> clusters(3).build().fit(points, points));
    }
  }

  @Test
  void sparseRowsGiveWhatDenseOnesDo() throws IOException {
    double[][] rows = Samples.map(Generators.blobs(200, 12, 3, 2, 5), x -> Math.max(0, x));
    LaplacianKModes.Builder builder = clusters(3).normalize(true).lambda(0.3);
    LaplacianKModesFit dense = fit(builder, rows);
    try (Matrix points = Samples.sparse(rows)) {
      LaplacianKModesFit sparse = builder.threads(3).build().fit(points);
      assertEquals(1, Samples.ari(dense.labels(), sparse.labels()));
      assertEquals(dense.objective(), sparse.objective(), 1e-3);
      byte[] bytes = ModelAssertions.bytes(sparse.model());
      assertArrayEquals(
          bytes, ModelAssertions.bytes(builder.threads(1).build().fit(points).model()));
      LaplacianKModesModel loaded = LaplacianKModesModel.load(new ByteArrayInputStream(bytes));
      assertArrayEquals(sparse.model().probabilities(rows[7]), loaded.probabilities(points, 2)[7]);
      assertEquals(
          dense.model().logDensities(rows[7])[dense.labels()[7]],
          loaded.logDensities(rows[7])[sparse.labels()[7]],
          1e-3);
    }
  }

  /** As dense floats these rows would take 6 GB. */
  @Test
  void wideSparseRowsStaySparse() {
    Random random = new Random(1);
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (int row = 0; row < 3000; row++) {
        int[] columns = {row % 2, 2 + random.nextInt(30), 100 + random.nextInt(400_000)};
        builder.add(columns, new float[] {3, 1, 1}, 3);
      }
      try (Matrix points = builder.build(500_000)) {
        int[] labels = clusters(2).build().fit(points).labels();
        assertEquals(1, Samples.ari(Generators.classes(3000, 2), labels));
      }
    }
  }

  @Test
  void theDefaultLambdaFallsUntilTheClustersStayApart() {
    double[][] rows = Generators.blobs(300, 40, 3, 0.5, 2);
    LaplacianKModesFit fit = fit(clusters(3), rows);
    assertTrue(fit.lambda() < 1);
    Expect.contains(fit.notices().toString(), "lambda is " + fit.lambda());
    Expect.atLeast(0.8, Samples.ari(Generators.classes(300, 3), fit.labels()));
    LaplacianKModesFit merged = fit(clusters(3).lambda(1e6), rows);
    assertTrue(merged.clusters() < 3);
    assertEquals(3, merged.modes().length);
    Expect.contains(merged.notices().toString(), "of the 3 modes");
  }

  @Test
  void moreStartsFindALowerObjective() {
    double gains = 0;
    for (int seed = 0; seed < 4; seed++) {
      LaplacianKModes.Builder builder = clusters(8).sigma(0.3).homotopy(1).seed(seed);
      double gain = fit(builder, ROWS).objective() - fit(builder.starts(10), ROWS).objective();
      Expect.atLeast(0, gain);
      gains += gain;
    }
    assertTrue(gains > 0);
  }

  @Test
  void progressRisesThroughTheStagesAndALimitIsTold() {
    List<Double> fractions = new ArrayList<>();
    LaplacianKModes.Builder builder =
        clusters(3)
            .iterations(1)
            .progress(
                (stage, fraction) -> {
                  assertTrue(stage != Stage.NEIGHBOURS || fraction < 0.6);
                  fractions.add(fraction);
                });
    Expect.contains(fit(builder, ROWS).notices().toString(), "limit of 1 iterations");
    assertEquals(fractions.stream().sorted().toList(), fractions);
    assertEquals(1, fractions.getLast());
  }

  @Test
  void badOptionsAreNamed() {
    Expect.refusal("clusters is not set", () -> LaplacianKModes.builder().build());
    Expect.refusal("lambda is -1.0", () -> clusters(2).lambda(-1).build());
    Expect.refusal("sigma is NaN", () -> clusters(2).sigma(Double.NaN).build());
    Expect.refusal("neighbors is 0", () -> clusters(2).neighbors(0).build());
    Expect.refusal("homotopy is 0", () -> clusters(2).homotopy(0).build());
    Expect.refusal("first sigma", () -> clusters(2).homotopy(3, 1, 0).build());
    Expect.refusal("number of rows, 150", () -> fit(clusters(2).neighbors(150), ROWS));
  }
}
