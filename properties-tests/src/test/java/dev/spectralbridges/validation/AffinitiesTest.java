package dev.spectralbridges.validation;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AffinitiesTest {
  private static final Validator PLAIN = Validator.builder().build();
  private static final Validator SAMPLED = Validator.builder().alwaysSample(true).build();

  private static Affinities of(Validator validator, double[][] rows, int k) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return validator.affinities(points, Generators.classes(rows.length, k));
    }
  }

  private static Affinities at(Validator validator, double[][] rows, double[][] centres) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return validator.affinities(points, centres);
    }
  }

  /** The definition itself: throws darts at the box, and counts those that the row would take. */
  private static float[] darts(double[][] rows, int k, double[] weights, int row) {
    int d = rows[0].length;
    double[][] means = new double[k][d];
    double[] low = rows[0].clone();
    double[] high = rows[0].clone();
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < d; j++) {
        means[i % k][j] += rows[i][j] * k / rows.length;
        low[j] = Math.min(low[j], rows[i][j]);
        high[j] = Math.max(high[j], rows[i][j]);
      }
    }
    Random random = new Random(row);
    float[] shares = new float[k];
    double[] dart = new double[d];
    for (int hits = 0; hits < 20_000; ) {
      Arrays.setAll(dart, j -> random.nextDouble(low[j], high[j]));
      int owner = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int c = 0; c < k; c++) {
        double power = square(dart, means[c]) - weights[c];
        owner = power < least ? c : owner;
        least = Math.min(least, power);
      }
      if (square(dart, rows[row]) < least) {
        hits++;
        shares[owner] += 1f / 20_000;
      }
    }
    return shares;
  }

  private static double square(double[] a, double[] b) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += (a[j] - b[j]) * (a[j] - b[j]);
    }
    return sum;
  }

  @Test
  void followTheDefinitionWithAndWithoutWeights() {
    for (int d : new int[] {2, 3, 5}) {
      double[][] rows = Generators.blobs(70, d, 7, 1.5, d);
      for (double[] weights : new double[][] {new double[7], {0.1, -1, 0, -0.5, 0.05, -2, 0}}) {
        try (Matrix points = Matrix.copyOf(rows)) {
          Affinities found = PLAIN.affinities(points, Generators.classes(70, 7), weights, 0);
          assertEquals(d > 3 ? 0.04 : 0, found.epsilon());
          for (int row = 0; row < 4; row++) {
            assertArrayEquals(darts(rows, 7, weights, row), found.of(row), d > 3 ? 0.04f : 0.012f);
          }
        }
      }
    }
  }

  @Test
  void sampledOnesAreWithinEpsilonOfExactOnesOnFiveGaussians() {
    for (int d = 1; d <= 3; d++) {
      double[][] rows = Generators.blobs(500, d, 5, 4, 7);
      Affinities exact = of(PLAIN, rows, 5);
      Affinities sampled = of(SAMPLED, rows, 5);
      assertNotEquals(exact.meanStability(), sampled.meanStability());
      for (int row = 0; row < rows.length; row++) {
        assertArrayEquals(exact.of(row), sampled.of(row), 0.04f);
      }
    }
  }

  @Test
  void heavyClustersLeaveRowsOutsideTheirOwnCellsOrWithNone() {
    double[][] rows = Generators.blobs(200, 2, 4, 2, 3);
    double[] weights = {3, 0, 1, 0.5};
    try (Matrix points = Matrix.copyOf(rows)) {
      Affinities exact = PLAIN.affinities(points, Generators.classes(200, 4), weights, 0);
      Affinities sampled = SAMPLED.affinities(points, Generators.classes(200, 4), weights, 0);
      for (int row = 0; row < rows.length; row++) {
        assertArrayEquals(exact.of(row), sampled.of(row), 0.05f);
      }
      refusal(
          "2 weights for 4",
          () -> PLAIN.affinities(points, Generators.classes(200, 4), new double[2], 0));
      refusal(
          "cluster 0", () -> PLAIN.affinities(points, new int[200], new double[] {Double.NaN}, 0));
    }
  }

  @Test
  void areDistanceRatiosOnALineAndAfterProjectingOnIt() {
    Affinities line =
        at(PLAIN, new double[][] {{-3}, {1}, {7}, {4}}, new double[][] {{0}, {4}, {9}});
    assertArrayEquals(new float[] {1, 0, 0}, line.of(0));
    assertArrayEquals(new float[] {0.75f, 0.25f, 0}, line.of(1), 1e-6f);
    assertArrayEquals(new float[] {0, 0.4f, 0.6f}, line.of(2), 1e-6f);
    assertArrayEquals(new float[] {0, 1, 0}, line.of(3));
    assertArrayEquals(new float[] {0.5f, 0.5f, 0}, line.at(new double[] {2}), 1e-6f);
    Affinities space =
        at(PLAIN, new double[][] {{2, 0, 30}}, new double[][] {{0, 0, 0}, {4, 4, 0}});
    assertArrayEquals(new float[] {0.75f, 0.25f}, space.of(0), 1e-6f);
  }

  /** Natural-neighbour weights reproduce the point, even where many sites lie on one sphere. */
  @Test
  void exactOnesAreBarycentricOnALattice() {
    double[][] sites = new double[64][];
    Arrays.setAll(sites, i -> new double[] {i % 4, (i >> 2) % 4, i >> 4});
    Random random = new Random(1);
    double[][] rows = new double[60][3];
    for (int row = 0; row < rows.length; row++) {
      int steps = row % 2 == 0 ? 2 : 1000;
      Arrays.setAll(rows[row], j -> 1 + (double) random.nextInt(steps + 1) / steps);
    }
    Affinities found = at(PLAIN, rows, sites);
    for (int row = 0; row < rows.length; row++) {
      float[] shares = found.of(row);
      double[] point = new double[3];
      Arrays.setAll(
          point, j -> IntStream.range(0, 64).mapToDouble(i -> shares[i] * sites[i][j]).sum());
      assertArrayEquals(rows[row], point, 1e-5);
    }
  }

  @Test
  void degenerateSitesGiveAResult() {
    double[][] centres = Generators.blobs(7, 9, 7, 3, 1);
    Affinities onSites = at(PLAIN, centres, centres);
    assertEquals(1, onSites.of(3)[3]);
    assertEquals(1, onSites.meanStability());
    assertArrayEquals(new float[] {1}, of(PLAIN, centres, 1).of(2));
    assertArrayEquals(new float[] {0.5f, 0.5f}, of(PLAIN, new double[6][3], 2).of(0));
    refusal("epsilon is 0.0", () -> Validator.builder().epsilon(0).build());
  }

  @Test
  void aModelsCellsFollowCurvedClustersWhereMeansDoNot() {
    double[][] moons = Generators.moons(600, 1);
    double[][] wide = Samples.map(Generators.blobs(600, 6, 1, 0, 2), x -> x / 50);
    for (int row = 0; row < wide.length; row++) {
      System.arraycopy(moons[row], 0, wide[row], 0, 2);
    }
    for (double[][] rows : new double[][][] {moons, wide}) {
      BridgeFit fit = Samples.fit(Samples.clusters(2), rows);
      int[] labels = fit.labels();
      try (Matrix points = Matrix.copyOf(rows)) {
        Affinities cells = PLAIN.affinities(points, fit.model());
        Affinities means = PLAIN.affinities(points, labels);
        assertEquals(
            600, IntStream.range(0, 600).filter(r -> cells.of(r)[labels[r]] > 0.5).count());
        atLeast(
            50, (double) IntStream.range(0, 600).filter(r -> means.of(r)[labels[r]] < 0.5).count());
        assertArrayEquals(cells.of(5), cells.at(rows[5]));
        double[] between = Arrays.copyOf(new double[] {0, 0.75}, rows[0].length);
        assertEquals(0.5, cells.at(between)[0], 0.45);
      }
    }
  }
}
