package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.data;
import static dev.spectralbridges.testing.Samples.clusters;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.graph.AffinityScale;
import dev.spectralbridges.graph.CellGraph;
import dev.spectralbridges.graph.Embedding;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.cells.BridgeAffinity;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.testing.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reference values and accuracy on the public data sets. */
class PublicDataTest {
  @ParameterizedTest
  @ValueSource(strings = {"cancer", "impossible"})
  void matchesTheAuthorsPackageGivenItsCells(String name) throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode oracle = json.readTree(data("oracle/" + name + ".json").toFile());
    Points points;
    try (Matrix matrix = Tables.readMatrix(data("paper/" + name + ".csv"), "label")) {
      double[][] rows =
          IntStream.range(0, matrix.rows()).mapToObj(matrix::row).toArray(double[][]::new);
      points = Points.of(Samples.flat(rows), matrix.columns());
    }
    float[] centreValues = Samples.flat(json.treeToValue(oracle.get("centres"), double[][].class));
    Centres centres = new Centres(centreValues, points.columns());
    Tessellation cells =
        new Tessellation(centres, json.treeToValue(oracle.get("cell_of_row"), int[].class));
    Workers workers = new Workers(1, null);
    double[][] affinity = BridgeAffinity.of(points, cells, oracle.get("p").asDouble(), workers);
    AffinityScale scale = new AffinityScale.Contrast(oracle.get("M").asDouble());
    CellGraph graph = new CellGraph(affinity, centres, null, scale, workers);

    double[][] expected =
        json.treeToValue(oracle.get("scaled_affinity_over_its_maximum"), double[][].class);
    double[][] scaled = graph.scaledAffinity();
    for (int k = 0; k < centres.count(); k++) {
      for (int l = 0; l < centres.count(); l++) {
        assertEquals(expected[k][l], scaled[k][l], 1e-3 * expected[k][l]);
      }
    }
    double[] values = json.treeToValue(oracle.get("laplacian_eigenvalues"), double[].class);
    Embedding embedding = new Embedding(graph, values.length - 1, 0, workers);
    double[] actual = embedding.eigenvalues(values.length - 1);
    for (int i = 0; i < values.length; i++) {
      assertEquals(values[i], actual[i], 1e-3 * Math.abs(values[i]) + 1e-14);
    }
    double gap = oracle.get("normalized_eigengap").asDouble();
    assertEquals(gap, embedding.eigengap(oracle.get("clusters").asInt()), 1e-3 * gap);
  }

  @ParameterizedTest
  @CsvSource({
    "paper/impossible.csv, 7, 250, 0.94",
    "paper/moons.csv, 2, 25, 0.98",
    "paper/circles.csv, 2, 50, 0.99",
    "paper/smile.csv, 4, 100, 0.99",
    "real/mnist-pca32.npy, 10, 500, 0.68"
  })
  void oneTessellationIsAccurate(String file, int k, int cells, double floor) throws IOException {
    atLeast(floor, meanAri(file, clusters(k).cells(cells).tessellations(1), 10));
  }

  private static double meanAri(String file, SpectralBridges.Builder options, int seeds)
      throws IOException {
    boolean table = file.endsWith(".csv");
    int[] truth =
        table
            ? Tables.readClasses(data(file), "label")
            : Tables.readClasses(data("real/mnist-sample-labels.npy"), null);
    try (Matrix points =
        table ? Tables.readMatrix(data(file), "label") : Tables.readMatrix(data(file))) {
      return IntStream.range(0, seeds)
              .mapToDouble(
                  seed -> Samples.ari(truth, options.seed(seed).build().fit(points).labels()))
              .sum()
          / seeds;
    }
  }

  /** It is also large enough to be learnt from a sample. */
  @Test
  void standardizedCovertypeStaysFinite() throws IOException {
    try (Matrix points = Tables.readMatrix(data("real/covertype.csv.gz"), "label")) {
      BridgeFit fit = clusters(7).cells(500).tessellations(1).standardize(true).build().fit(points);
      assertEquals(7, Arrays.stream(fit.labels()).distinct().count());
      assertTrue(
          Arrays.stream(fit.scaledAffinity())
              .flatMapToDouble(Arrays::stream)
              .allMatch(Double::isFinite));
      assertTrue(Arrays.stream(fit.eigenvalues()).allMatch(Double::isFinite));
      assertTrue(Double.isFinite(fit.eigengap() + fit.cellInertia()));
      assertArrayEquals(fit.labels(), fit.model().predict(points, 2));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "paper/impossible.csv, 7, 0.998",
    "paper/moons.csv, 2, 0.99",
    "paper/circles.csv, 2, 1",
    "paper/smile.csv, 4, 1",
    "real/pendigits.csv, 10, 0.77"
  })
  void theDefaultNeedsOnlyK(String file, int k, double floor) throws IOException {
    atLeast(floor, meanAri(file, clusters(k), 5));
  }
}
