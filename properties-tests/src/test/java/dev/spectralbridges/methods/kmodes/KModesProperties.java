package dev.spectralbridges.methods.kmodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.neighbours.SparseIndex;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

final class KModesProperties {
  private static final Settings PLAIN =
      new Settings(new Preprocessing(false, false, 0, 0, 0, 0), 0, 1, null, (_, _) -> {});

  /** The nearest point of the simplex is the nearest point of the plane of one of its faces. */
  private static double[] nearestOverAllFaces(double[] v) {
    double[] best = v;
    double least = Double.POSITIVE_INFINITY;
    for (int mask = 1; mask < 1 << v.length; mask++) {
      int face = mask;
      int[] corners = IntStream.range(0, v.length).filter(c -> (face >> c & 1) == 1).toArray();
      double shift = (Arrays.stream(corners).mapToDouble(c -> v[c]).sum() - 1) / corners.length;
      double[] point = new double[v.length];
      Arrays.stream(corners).forEach(c -> point[c] = v[c] - shift);
      if (Arrays.stream(point).allMatch(x -> x >= 0) && Samples.squaredDistance(point, v) < least) {
        least = Samples.squaredDistance(point, v);
        best = point;
      }
    }
    return best;
  }

  @Property(tries = 500, seed = "1")
  void theProjectionIsTheBruteForceSolution(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int k,
      @ForAll @IntRange(min = -6, max = 4) int size,
      @ForAll boolean ties) {
    Random random = new Random(seed);
    double[] v = new double[k];
    Arrays.setAll(v, _ -> Math.scalb(ties ? random.nextInt(3) : random.nextGaussian(), size));
    double[] expected = nearestOverAllFaces(v);
    Simplex.project(v);
    assertArrayEquals(expected, v, 1e-6);
  }

  @Property(tries = 80, seed = "2")
  void anAlternationStaysOnTheSimplexAndNeverRaisesTheObjective(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int k,
      @ForAll @IntRange(min = -4, max = 3) int logLambda,
      @ForAll @IntRange(min = -3, max = 4) int logSigma,
      @ForAll boolean heat,
      @ForAll boolean sparse) {
    double[][] rows = Generators.blobs(90, 3, 4, 2, seed);
    int[] labels = new Random(seed).ints(rows.length, 0, k).toArray();
    double lambda = logLambda == -4 ? 0 : Math.pow(10, logLambda);
    try (Matrix points = sparse ? Samples.sparse(rows) : Matrix.copyOf(rows)) {
      Session.run(
          PLAIN,
          points,
          null,
          session -> {
            Problem problem = new Problem(session, k);
            double unit = 1 / problem.rows().step();
            Bandwidth sigma =
                logSigma == 4
                    ? new Bandwidth(unit, true)
                    : Bandwidth.of(Math.scalb(unit, logSigma));
            SparseGraph graph = problem.graph(4, heat ? Bandwidth.of(0.3 * unit) : null);
            Alternation run = new Alternation(problem.rows(), graph, labels, k, session.workers());
            double before = run.evaluate(lambda, sigma);
            for (int i = 0; i < 12; i++) {
              run.alternate(lambda, sigma);
              // Modes and distances are floats.
              Expect.atLeast(run.objective(), before + 1e-6 * Math.abs(before));
              before = run.objective();
              assertOnSimplex(run.assignments(), k);
            }
            return run;
          });
    }
  }

  private static SparseGraph graph(int n, int d, long seed, Workers workers) {
    float[] rows = Samples.flat(Generators.blobs(n, d, 3, 2, seed));
    Neighbours neighbours = new NeighbourIndex(rows, d, workers).nearest(4, workers);
    return SparseGraph.ofNeighbours(neighbours, (_, _) -> 1, workers);
  }

  private static double[] improved(
      SparseGraph graph, double[] b, int k, int steps, Workers workers) {
    double[] z = new double[b.length];
    Arrays.fill(z, 1.0 / k);
    AssignmentStep step = new AssignmentStep(graph, k, new Chunks(graph.nodes(), workers));
    for (int i = 0; i < steps; i++) {
      step.improve(z, b, 0.5);
    }
    return z;
  }

  /** At the optimum, a row lies only in the clusters where its gradient is least. */
  @Property(tries = 6, seed = "4")
  void assignmentsReachTheOptimumAlikeOnAnyThreads(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 9) int k,
      @ForAll @IntRange(min = 2, max = 12) int d) {
    int n = 7000;
    double[] b = new Random(seed).doubles((long) n * k, -1, 0).toArray();
    try (Workers one = new Workers(1, null);
        Workers three = new Workers(3, null)) {
      SparseGraph graph = graph(n, d, seed, three);
      double[] z = improved(graph, b, k, 20, one);
      assertArrayEquals(z, improved(graph, b, k, 20, three));
      assertOnSimplex(z, k);
      for (int row = 0; row < n; row++) {
        double least = Double.POSITIVE_INFINITY;
        double mean = 0;
        for (int c = 0; c < k; c++) {
          double gradient = -b[row * k + c];
          for (int edge = graph.start(row); edge < graph.start(row + 1); edge++) {
            gradient += graph.weight(edge) * (z[row * k + c] - z[graph.target(edge) * k + c]);
          }
          least = Math.min(least, gradient);
          mean += z[row * k + c] * gradient;
        }
        assertEquals(least, mean, 1e-5);
      }
    }
  }

  private static void assertOnSimplex(double[] z, int k) {
    assertTrue(Arrays.stream(z).allMatch(share -> share >= 0));
    for (int at = 0; at < z.length; at += k) {
      assertEquals(1, Arrays.stream(z, at, at + k).sum(), 1e-12);
    }
  }

  /** Small integers make the distances exact, and many of them equal. */
  @Property(tries = 40, seed = "3")
  void sparseNeighboursAreTheDenseOnes(
      @ForAll long seed,
      @ForAll @IntRange(min = 9, max = 150) int n,
      @ForAll @IntRange(min = 1, max = 20) int d,
      @ForAll @IntRange(min = 1, max = 8) int k) {
    Random random = new Random(seed);
    double[][] rows = new double[n][d];
    int[][] columns = new int[n][];
    float[][] values = new float[n][];
    for (int r = 0; r < n; r++) {
      columns[r] = IntStream.range(0, d).filter(_ -> random.nextInt(4) == 0).toArray();
      values[r] = new float[columns[r].length];
      for (int i = 0; i < values[r].length; i++) {
        values[r][i] = (float) random.nextInt(-2, 3);
        rows[r][columns[r][i]] = values[r][i];
      }
    }
    try (Workers workers = new Workers(2, null)) {
      Neighbours dense = new NeighbourIndex(Samples.flat(rows), d, workers).nearest(k, workers);
      Neighbours sparse = new SparseIndex(columns, values, d).nearest(k, workers);
      for (int i = 0; i < n * k; i++) {
        assertEquals(dense.row(i / k, i % k), sparse.row(i / k, i % k));
        assertEquals(dense.squaredDistance(i / k, i % k), sparse.squaredDistance(i / k, i % k));
      }
    }
  }
}
