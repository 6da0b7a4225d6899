package dev.spectralbridges.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The three illustrations of the paper, on generated data. */
final class LaplacianKModesShapesTest {
  private static final int SIDE = 48;

  /** Five arms of 400 points, each of which makes most of a turn. */
  static double[][] spirals(long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[2000][];
    for (int i = 0; i < rows.length; i++) {
      // The square root spaces the points about evenly.
      double radius = Math.sqrt(0.25 + 8.75 * Math.floorDiv(i, 5) / 400);
      double angle = 2 * Math.PI * i / 5 + 1.5 * radius;
      rows[i] =
          new double[] {
            radius * Math.cos(angle) + 0.01 * random.nextGaussian(),
            radius * Math.sin(angle) + 0.01 * random.nextGaussian()
          };
    }
    return rows;
  }

  static LaplacianKModesFit fitSpirals(double[][] rows, double lambda) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return heat(5).lambda(lambda).sigma(0.2).homotopy(1).build().fit(points);
    }
  }

  private static LaplacianKModes.Builder heat(int k) {
    return LaplacianKModes.builder().clusters(k).neighbors(5).graphWeights(GraphWeights.HEAT);
  }

  @Test
  void fiveSpiralsAreSeparatedAndEachHoldsItsMode() {
    double[][] rows = spirals(0);
    int[] arms = Generators.classes(2000, 5);
    LaplacianKModesFit fit = fitSpirals(rows, 100);
    assertEquals(1, Samples.ari(arms, fit.labels()));
    for (int arm = 0; arm < 5; arm++) {
      double[] mode = fit.modes()[fit.labels()[arm]];
      double nearest = Double.POSITIVE_INFINITY;
      for (int row = arm; row < rows.length; row += 5) {
        nearest = Math.min(nearest, Samples.squaredDistance(rows[row], mode));
      }
      Expect.atLeast(Math.sqrt(nearest), 0.05);
    }
    assertEquals(
        1, Samples.ari(arms, Arrays.stream(spirals(1)).mapToInt(fit.model()::predict).toArray()));
    Expect.atLeast(Samples.ari(arms, fitSpirals(rows, 0).labels()), 0.5);
  }

  /** Two moons of 400 points, and then 200 outliers. */
  static double[][] noisyMoons(long seed) {
    double[][] rows = Arrays.copyOf(Generators.moons(800, seed), 1000);
    Random random = new Random(seed);
    for (int i = 800; i < 1000; i++) {
      rows[i] = new double[] {random.nextDouble(-1.5, 2.5), random.nextDouble(-1, 1.5)};
    }
    return rows;
  }

  static LaplacianKModesFit fitMoons(double[][] rows, int steps) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return heat(2).lambda(1).sigma(0.1).homotopy(steps, 1, 5).build().fit(points);
    }
  }

  @Test
  void theHomotopySeparatesMoonsAmongOutliers() {
    int[] labels = Arrays.copyOf(fitMoons(noisyMoons(3), 10).labels(), 800);
    assertEquals(1, Samples.ari(Generators.classes(800, 2), labels));
    int[] direct = Arrays.copyOf(fitMoons(noisyMoons(3), 1).labels(), 800);
    Expect.atLeast(Samples.ari(Generators.classes(800, 2), direct), 0.9);
  }

  /** The figure is an L. */
  static boolean inFigure(int pixel) {
    int x = pixel % SIDE;
    int y = pixel / SIDE;
    return x >= 14 && x < 34 && y >= 14 && y < 34 && (x < 25 || y >= 23);
  }

  /** Each pixel's place and grey: a shaded figure on a shaded, textured ground. */
  static double[][] image(long seed) {
    Random random = new Random(seed);
    double[][] rows = new double[SIDE * SIDE][];
    for (int pixel = 0; pixel < rows.length; pixel++) {
      double x = pixel % SIDE / (double) SIDE;
      double y = Math.floorDiv(pixel, SIDE) / (double) SIDE;
      double ground = 0.1 + 0.2 * x + 0.08 * Math.sin(25 * x) * Math.sin(19 * y);
      double grey = inFigure(pixel) ? 0.45 + 0.1 * y : ground;
      rows[pixel] = new double[] {x, y, grey + 0.03 * random.nextGaussian()};
    }
    return rows;
  }

  /** Joins each pixel to the eight around it. */
  static LaplacianKModesFit fitImage(double[][] rows, double lambda, double sigma) {
    try (SparseBuilder builder = Matrix.sparseBuilder()) {
      for (int p = 0; p < rows.length; p++) {
        int pixel = p;
        int[] around =
            IntStream.range(Math.max(0, p - SIDE - 1), Math.min(rows.length, p + SIDE + 2))
                .filter(other -> Math.abs(other % SIDE - pixel % SIDE) <= 1)
                .toArray();
        float[] weights = new float[around.length];
        for (int i = 0; i < around.length; i++) {
          double distance = Samples.squaredDistance(rows[p], rows[around[i]]);
          weights[i] = (float) Math.exp(-distance / (2 * sigma * sigma));
        }
        builder.add(around, weights, around.length);
      }
      try (Matrix points = Matrix.copyOf(rows);
          Matrix graph = builder.build(rows.length)) {
        return heat(5).lambda(lambda).sigma(sigma).homotopy(1).build().fit(points, graph);
      }
    }
  }

  /** Counts the wrong pixels if the cluster in the figure's corner is taken for the figure. */
  static long errors(int[] labels) {
    int figure = labels[28 * SIDE + 19];
    return IntStream.range(0, labels.length)
        .filter(p -> inFigure(p) != (labels[p] == figure))
        .count();
  }

  @Test
  void aPixelGraphCutsOutTheFigureOverARangeOfSigma() {
    double[][] rows = image(0);
    for (double sigma : new double[] {0.05, 0.07, 0.1}) {
      assertEquals(0, errors(fitImage(rows, 0.1, sigma).labels()), "sigma " + sigma);
    }
    assertNotEquals(0, errors(fitImage(rows, 0, 0.1).labels()), "without the graph");
  }
}
