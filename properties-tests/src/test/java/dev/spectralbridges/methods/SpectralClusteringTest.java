package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.NeighbourFixtures.column;
import static dev.spectralbridges.methods.NeighbourFixtures.partition;
import static dev.spectralbridges.methods.NeighbourFixtures.table;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class SpectralClusteringTest {
  /** Points with the distances that the Gaussian weights in the chapter's example imply. */
  private static final double[][] SIX = {
    {1, 1}, {2, 0.5}, {1.5, 1.5}, {4, 4}, {5, 3.5}, {4.5, 4.5}
  };

  private static SpectralClusteringFit fit(SpectralClustering.Builder builder, double[][] rows) {
    try (Matrix points = Matrix.copyOf(rows)) {
      return builder.build().fit(points);
    }
  }

  private static SpectralClustering.Builder clusters(int k) {
    return SpectralClustering.builder().clusters(k);
  }

  private static SpectralClustering.Builder onMoons(int graph, int k) {
    return graph == 0 ? clusters(k) : graph == 1 ? clusters(k).eps(0.3) : clusters(k).sigma(0.1);
  }

  @Test
  void givesThePartitionsOfScikitLearn() {
    for (int graph = 0; graph < 3; graph++) {
      int[] labels = fit(onMoons(graph, 2), table("moons")).labels();
      assertArrayEquals(
          partition(column("moons-spectral", graph)), partition(labels), "graph " + graph);
    }
  }

  @Test
  void givesTheEigenvaluesOfSciPy() {
    for (int graph = 0; graph < 3; graph++) {
      for (Laplacian kind : Laplacian.values()) {
        double[] expected =
            table("moons-eigenvalues")[2 * graph + (kind == Laplacian.UNNORMALIZED ? 0 : 1)];
        SpectralClusteringFit fit = fit(onMoons(graph, 6).laplacian(kind), table("moons"));
        assertArrayEquals(
            expected, fit.eigenvalues(), 1e-5 * expected[6], kind + " of graph " + graph);
      }
    }
  }

  @Test
  void solvesTheSixPointExampleOfTheChapter() {
    int[] halves = {0, 0, 0, 1, 1, 1};
    SpectralClusteringFit cliques =
        fit(clusters(2).eps(1.5).laplacian(Laplacian.UNNORMALIZED), SIX);
    assertArrayEquals(halves, partition(cliques.labels()));
    assertArrayEquals(new double[] {0, 0, 3}, cliques.eigenvalues(), 1e-12);
    assertEquals(1, cliques.eigengap());
    SpectralClusteringFit full =
        fit(clusters(2).sigma(Math.sqrt(0.5)).laplacian(Laplacian.UNNORMALIZED), SIX);
    assertArrayEquals(halves, partition(full.labels()));
    assertEquals(2.632047e-6, full.eigenvalues()[1], 1e-12);
  }

  /**
   * Three equal cycles have 0 three times, and each later eigenvalue six times. They are too long
   * for the dense solver.
   */
  @Test
  void findsEveryCopyOfARepeatedEigenvalue() {
    double[][] rows = new double[5100][];
    Arrays.setAll(
        rows,
        i -> {
          double angle = 2 * Math.PI * (i % 1700) / 1700;
          return new double[] {5 * Math.floorDiv(i, 1700) + Math.cos(angle), Math.sin(angle)};
        });
    double[] expected =
        IntStream.range(0, 11)
            .mapToDouble(i -> 1 - Math.cos(2 * Math.PI * Math.floorDiv(i + 3, 6) / 1700))
            .toArray();
    assertArrayEquals(expected, fit(clusters(10).neighbors(2), rows).eigenvalues(), 1e-11);
  }

  @Test
  void completeGraphsHaveOneRepeatedEigenvalue() {
    for (int n : new int[] {23, 29, 31, 36, 39, 40, 500}) {
      SpectralClusteringFit fit = fit(clusters(2).eps(100), Generators.blobs(n, 2, 1, 0, n));
      assertArrayEquals(new double[] {0, n / (n - 1.0), n / (n - 1.0)}, fit.eigenvalues(), 1e-9);
      assertEquals(2, fit.clusters());
    }
  }

  @Test
  void twoClustersSplitNoneOfFiveFarBlobs() {
    double[][] rows = Generators.blobs(500, 2, 5, 1000, 1);
    for (SimilarityGraph graph : SimilarityGraph.values()) {
      for (Laplacian kind : Laplacian.values()) {
        SpectralClusteringFit fit = fit(clusters(2).graph(graph).laplacian(kind), rows);
        int[] labels = fit.labels();
        assertEquals(2, fit.clusters());
        assertArrayEquals(IntStream.range(0, 500).map(i -> labels[i % 5]).toArray(), labels);
        assertEquals(0, fit.eigengap());
        Expect.contains(fit.notices().toString(), "components");
      }
    }
  }

  @Test
  void isolatedRowsJoinTheNearestCluster() {
    double[][] rows = Arrays.copyOf(table("moons"), 402);
    rows[400] = new double[] {-9, 0};
    rows[401] = new double[] {9, 0};
    for (Laplacian kind : Laplacian.values()) {
      SpectralClusteringFit plain = fit(onMoons(1, 2).laplacian(kind), table("moons"));
      SpectralClusteringFit fit = fit(onMoons(1, 2).laplacian(kind), rows);
      assertArrayEquals(partition(plain.labels()), partition(Arrays.copyOf(fit.labels(), 400)));
      assertArrayEquals(plain.eigenvalues(), fit.eigenvalues(), 1e-6);
      assertEquals(1, fit.labels()[400] + fit.labels()[401]);
    }
  }

  @Test
  void isolatedRowsAreClustersWhenKCallsForThem() {
    double[][] rows = {{0}, {1}, {10}, {25}};
    assertArrayEquals(new int[] {0, 0, 1, 2}, fit(clusters(3).eps(1), rows).labels());
    assertArrayEquals(new int[] {1, 1, 1, 1}, fit(clusters(4).eps(1), rows).sizes());
    assertEquals(2, fit(clusters(2).eps(0.1), rows).clusters());
  }

  @Test
  void moonsKeepTheirLabelsAtAnyOffsetAndUnit() {
    double[][] moons = Generators.moons(600, 1);
    int[] truth = Generators.classes(600, 2);
    assertArrayEquals(
        truth, partition(fit(clusters(2), Samples.map(moons, x -> x + 1e9)).labels()));
    for (double unit : new double[] {1e-20, 1, 1e20}) {
      assertArrayEquals(
          truth, partition(fit(clusters(2), Samples.map(moons, x -> x * unit)).labels()));
    }
  }

  @Test
  void badOptionsAndHugeProblemsAreRefused() {
    Expect.refusal("clusters is not set", () -> SpectralClustering.builder().build());
    Expect.refusal("neighbors is 0", () -> clusters(2).neighbors(0).build());
    Expect.refusal("sigma is 2.0", () -> clusters(2).eps(1).sigma(2).build());
    Expect.refusal(
        "GB of heap", () -> fit(clusters(200_000), Generators.blobs(200_000, 2, 1, 0, 1)));
  }
}
