package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.Covariance.EEI;
import static dev.spectralbridges.methods.Covariance.EII;
import static dev.spectralbridges.methods.Covariance.VII;
import static dev.spectralbridges.methods.Covariance.VVI;
import static dev.spectralbridges.methods.Covariance.VVV;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianMixtureTest {
  /** Three overlapping clusters, each sheared in its own way. */
  private static double[][] sheared(int n) {
    double[][] rows = Generators.blobs(n, 2, 1, 0, 1);
    for (int i = 0; i < n; i++) {
      double x = rows[i][0] * (1 + i % 3);
      rows[i] = new double[] {x + 7 * (i % 3), rows[i][1] + (1 - i % 3) * x + 4 * (i % 3 % 2)};
    }
    return rows;
  }

  private static GaussianMixture.Builder mixture() {
    return GaussianMixture.builder();
  }

  private static GaussianMixtureFit fit(GaussianMixture.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  private static void assertNotice(String words, GaussianMixtureFit fit) {
    Expect.contains(fit.notices().toString(), words);
  }

  /** Returns each component's proportion times its density, by the textbook formula in a plane. */
  private static double[] joint(GaussianMixtureFit fit, double[] point) {
    double[] joint = fit.proportions();
    for (int c = 0; c < joint.length; c++) {
      double[] u = Samples.minus(point, fit.means()[c]);
      double[][] s = fit.covariances()[c];
      double det = s[0][0] * s[1][1] - s[0][1] * s[1][0];
      double form = s[1][1] * u[0] * u[0] - 2 * s[0][1] * u[0] * u[1] + s[0][0] * u[1] * u[1];
      joint[c] *= Math.exp(-form / det / 2) / (2 * Math.PI * Math.sqrt(det));
    }
    return joint;
  }

  @Test
  void likelihoodAndSoftAssignmentsFollowFromTheParameters() throws IOException {
    double[][] rows = Samples.map(sheared(120), x -> 1e6 + 30 * x);
    for (Covariance family : Covariance.values()) {
      boolean standardize = family.name().charAt(0) == 'V';
      GaussianMixtureFit fit =
          fit(mixture().clusters(3).covariance(family).standardize(standardize), rows);
      GaussianMixtureModel model =
          GaussianMixtureModel.load(new ByteArrayInputStream(ModelAssertions.bytes(fit.model())));
      double logLikelihood = 0;
      try (Matrix points = Matrix.copyOf(rows)) {
        double[][] soft = model.probabilities(points, 2);
        assertArrayEquals(fit.labels(), model.predict(points));
        for (int i = 0; i < rows.length; i++) {
          double[] joint = joint(fit, rows[i]);
          double density = Arrays.stream(joint).sum();
          logLikelihood += Math.log(density);
          assertArrayEquals(Arrays.stream(joint).map(p -> p / density).toArray(), soft[i], 1e-5);
          assertArrayEquals(soft[i], model.probabilities(rows[i]));
          assertEquals(Math.log(density), model.logDensity(rows[i]), 1e-5);
        }
      }
      assertEquals(logLikelihood, fit.score().logLikelihood(), 1e-4);
      assertEquals(fit.covariances()[2][1][1], fit.variances()[2][1]);
    }
  }

  @Test
  void bicFindsKAndTheFamily() {
    GaussianMixtureFit spheres = fit(mixture().mostClusters(5), Generators.blobs(400, 3, 4, 8, 1));
    assertEquals(4, spheres.clusters());
    assertEquals(EII, spheres.score().covariance());
    assertNotice("k = 4 among 1 to 5.", spheres);
    List<MixtureScore> scores = spheres.scores();
    assertEquals(5 * 14, scores.size());
    double[] bics =
        scores.stream().filter(s -> !s.isDegenerate()).mapToDouble(s -> -s.bic()).toArray();
    assertArrayEquals(Arrays.stream(bics).sorted().toArray(), bics);

    GaussianMixtureFit fit = fit(mixture().mostClusters(4).covariance(VVV, EEI), sheared(600));
    assertEquals(3, fit.clusters());
    assertEquals(VVV, fit.score().covariance());
    assertEquals(
        fit.score().bic(), fit(mixture().clusters(3).covariance(VVV), sheared(600)).score().bic());
    assertNotice("a larger k may", fit(mixture().mostClusters(2).covariance(VVV), sheared(600)));
  }

  @Test
  void ofFamiliesThatCoincideTheSimplestWins() {
    assertEquals(Covariance.EEE, fit(mixture().clusters(1), sheared(300)).score().covariance());
    double[][] line = Generators.blobs(300, 1, 1, 0, 1);
    Arrays.setAll(line, i -> new double[] {i % 2 == 0 ? line[i][0] : 50 + 6 * line[i][0]});
    GaussianMixtureFit fit = fit(mixture().mostClusters(3), line);
    assertEquals(VII, fit.score().covariance());
    assertEquals(5, fit.score().parameters());
  }

  @Test
  void aCollapsedComponentDoesNotWinOnItsLikelihood() {
    double[][] rows = Generators.blobs(200, 2, 2, 10, 1);
    Arrays.fill(rows, 0, 5, new double[] {40, 40});
    GaussianMixtureFit fit = fit(mixture().clusters(3).covariance(EII, VVV), rows);
    assertEquals(EII, fit.score().covariance());
    assertTrue(fit.scores().getLast().isDegenerate());
    assertTrue(fit.scores().getLast().bic() > fit.score().bic());
    assertNotice("A component has no spread", fit(mixture().clusters(3).covariance(VVV), rows));
    Expect.refusal(
        "singular", () -> fit(mixture().clusters(3).covariance(VVV).regularization(0), rows));
    assertNotice(
        "1 of 2 mixtures", fit(mixture().clusters(3).covariance(EII, VVV).regularization(0), rows));
  }

  @Test
  void constantAndDependentColumnsAreNoObstacle() {
    double[][] rows = Generators.blobs(300, 2, 3, 20, 1);
    Arrays.setAll(rows, i -> new double[] {rows[i][0], 7, rows[i][1], rows[i][0] + rows[i][1]});
    for (Covariance family : Covariance.values()) {
      GaussianMixtureFit fit = fit(mixture().clusters(3).covariance(family), rows);
      assertEquals(1, Samples.ari(Generators.classes(300, 3), fit.labels()), family.name());
      assertFalse(fit.score().isDegenerate(), family.name());
    }
    assertEquals(3, fit(mixture().mostClusters(4), rows).clusters());
  }

  @Test
  void everyFamilyFitsRepeatedPointsAndFewerRowsThanColumns() {
    double[][] corners = new double[150][];
    Arrays.setAll(corners, i -> new double[] {i % 3 == 1 ? 1 : 0, i % 3 == 2 ? 1 : 0});
    double[][] wide = Generators.blobs(12, 20, 3, 10, 1);
    for (Covariance family : Covariance.values()) {
      for (double[][] rows : List.of(corners, wide)) {
        GaussianMixtureFit fit = fit(mixture().clusters(3).covariance(family), rows);
        assertEquals(
            1, Samples.ari(Generators.classes(rows.length, 3), fit.labels()), family.name());
        assertTrue(Double.isFinite(fit.score().bic()));
      }
    }
  }

  @Test
  void theRegularizationIsAllTheVarianceOfTwoValues() {
    double[][] rows = new double[100][];
    Arrays.setAll(rows, i -> new double[] {i % 2 * 9999});
    GaussianMixtureFit fit = fit(mixture().clusters(2).covariance(VII).regularization(0.1), rows);
    Expect.close(new double[][] {{0.1}, {0.1}}, fit.variances(), 1e-12);
    Expect.close(new double[][] {{0}, {9999}}, fit.means(), 1e-9);
  }

  @Test
  void theDefaultRegularizationFollowsEachColumnsUnit() {
    double[][] rows = sheared(150);
    Arrays.setAll(rows, i -> i % 3 == 0 ? new double[] {-20, 3} : rows[i]);
    double[][] scaled = new double[rows.length][];
    Arrays.setAll(scaled, i -> new double[] {rows[i][0] * 1e-9, rows[i][1] * 1e3});
    GaussianMixture.Builder builder =
        mixture().covariance(VVV).startingLabels(Generators.classes(150, 3));
    assertEquals(
        fit(builder, rows).score().logLikelihood() - 150 * Math.log(1e-6),
        fit(builder, scaled).score().logLikelihood(),
        0.01);
  }

  @Test
  void theDefaultRegularizationIgnoresTheDistanceBetweenClusters() {
    double[][] rows = Generators.blobs(300, 2, 3, 1e4, 1);
    GaussianMixture.Builder builder = mixture().clusters(3).covariance(VVV);
    Expect.close(
        fit(builder, rows).variances(), fit(builder.regularization(0), rows).variances(), 1e-4);
  }

  @Test
  void moreIterationsAreNeverLessLikelyEvenUnderAStrongRegularization() {
    GaussianMixture.Builder builder =
        mixture().covariance(VVV).startingLabels(Generators.classes(150, 3)).tolerance(0);
    assertNotice("limit of 2", fit(builder.iterations(2), sheared(150)));
    builder.regularization(3);
    double before = Double.NEGATIVE_INFINITY;
    for (int limit = 1; limit < 8; limit++) {
      double now = fit(builder.iterations(limit), sheared(150)).score().logLikelihood();
      Expect.atLeast(before, now);
      before = now;
    }
  }

  @Test
  void aComponentWithoutRowsComesLast() {
    double[][] rows = Generators.blobs(200, 1, 1, 0, 1);
    int[] labels = new int[200];
    Arrays.setAll(labels, i -> i < 20 ? 0 : i < 190 ? 1 : -1);
    GaussianMixtureFit fit =
        fit(mixture().covariance(EII).startingLabels(labels).iterations(1), rows);
    assertArrayEquals(new int[] {200}, fit.sizes());
    assertArrayEquals(new double[] {17 / 19.0, 2 / 19.0}, fit.proportions(), 1e-12);
    assertEquals(2, fit.model().clusters());
    assertNotice("Only 1 of the 2", fit);
  }

  @Test
  void threadsAndConfinedMemoryChangeNoByte() {
    double[][] rows = sheared(9000);
    GaussianMixture.Builder builder = mixture().clusters(3).covariance(Covariance.VVE).starts(2);
    assertArrayEquals(
        ModelAssertions.bytes(fit(builder.threads(1), rows).model()),
        ModelAssertions.bytes(fit(builder.threads(5), rows).model()));
    try (Arena arena = Arena.ofConfined()) {
      Matrix confined =
          Matrix.wrap(arena.allocateFrom(ValueLayout.JAVA_FLOAT, Samples.flat(rows)), 9000, 2);
      Expect.atLeast(
          0.999, Samples.ari(fit(builder, rows).labels(), builder.build().fit(confined).labels()));
    }
  }

  @Test
  void aFarPointStillGetsProbabilities() {
    GaussianMixtureModel model = fit(mixture().clusters(3).covariance(VVV), sheared(90)).model();
    assertEquals(1, Arrays.stream(model.probabilities(new double[] {1e300, -1e300})).sum(), 1e-12);
  }

  @Test
  void fullCovariancesOfManyColumnsAreRefusedWithTheirSize() {
    double[][] rows = Generators.blobs(6, 46341, 2, 3, 1);
    Expect.refusal("GB of heap", () -> fit(mixture().clusters(2).covariance(VVV), rows));
    GaussianMixtureFit fit = fit(mixture().clusters(2).covariance(VVI), rows);
    assertEquals(1, Samples.ari(Generators.classes(6, 2), fit.labels()));
    Expect.refusal("GB of heap", fit::covariances);
    assertNotice("only diagonal", fit(mixture().clusters(2), Generators.blobs(20, 101, 2, 3, 1)));
  }

  @Test
  void badOptionsAreNamed() {
    Expect.refusal("clusters is 0", () -> mixture().clusters(0).build());
    Expect.refusal("mostClusters is 0", () -> mixture().mostClusters(0).build());
    Expect.refusal("regularization is -1", () -> mixture().regularization(-1).build());
    Expect.refusal("tolerance is NaN", () -> mixture().tolerance(Double.NaN).build());
    Expect.refusal("row 1", () -> mixture().startingLabels(new int[] {0, 2}).build());
    int[] two = {0, 1};
    Expect.refusal("clusters is 3", () -> mixture().clusters(3).startingLabels(two).build());
    Expect.refusal("rows, 9", () -> fit(mixture().startingLabels(two), sheared(9)));
    try (Matrix sparse = Samples.sparse(sheared(9))) {
      Expect.refusal("sparse", () -> mixture().build().fit(sparse));
    }
  }

  private static double[][] table(
      int rows, int columns, ToDoubleBiFunction<Integer, Integer> value) {
    double[][] table = new double[rows][];
    Arrays.setAll(
        table,
        i -> IntStream.range(0, columns).mapToDouble(j -> value.applyAsDouble(i, j)).toArray());
    return table;
  }

  @Test
  void aValueThatManyRowsShareIsOneComponent() {
    Random random = new Random(3);
    GaussianMixture search = GaussianMixture.builder().build();
    for (int zeros = 1; zeros <= 2; zeros++) {
      int flat = zeros;
      double[][] rows =
          table(
              600, 2, (i, j) -> i % 3 == 0 && j < flat ? 0 : 12 * (i % 3) + random.nextGaussian());
      assertArrayEquals(new int[] {200, 200, 200}, search.fit(rows).sizes());
    }
    assertArrayEquals(
        new int[] {50, 50, 50}, search.fit(table(150, 2, (i, j) -> i % 3 == j ? 1 : 0)).sizes());
    double[][] rounded = table(400, 2, (i, _) -> Math.rint(12 * (i % 2) + random.nextGaussian()));
    assertArrayEquals(new int[] {200, 200}, search.fit(rounded).sizes());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void columnsOfNoiseDoNotOutvoteFarBlobs(int seed) {
    Random random = new Random(seed);
    double[][] rows =
        table(
            12,
            202,
            (i, j) ->
                j < 2
                    ? (i % 3 == j ? 20 : 0) + random.nextGaussian()
                    : 0.1 * random.nextGaussian());
    assertArrayEquals(
        Generators.classes(12, 3),
        GaussianMixture.builder().clusters(3).build().fit(rows).labels());
  }
}
