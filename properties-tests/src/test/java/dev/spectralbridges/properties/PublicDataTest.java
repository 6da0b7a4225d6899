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
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.validation.Validator;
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
  void matchesTheAuthorsPackageGivenItsCentres(String name) throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode oracle = json.readTree(data("oracle/" + name + ".json").toFile());
    try (Matrix points = Tables.readMatrix(data("paper/" + name + ".csv"), "label")) {
      SpectralBridges.Builder options =
          clusters(oracle.get("clusters").asInt())
              .centres(json.treeToValue(oracle.get("centres"), double[][].class))
              .power(oracle.get("p").asDouble())
              .contrast(oracle.get("M").asDouble());
      BridgeFit fit = options.build().fit(points);
      assertArrayEquals(json.treeToValue(oracle.get("cell_of_row"), int[].class), fit.cellOfRow());
      double[][] expected =
          json.treeToValue(oracle.get("scaled_affinity_over_its_maximum"), double[][].class);
      double[][] scaled = fit.scaledAffinity();
      for (int k = 0; k < fit.cells(); k++) {
        for (int l = 0; l < fit.cells(); l++) {
          assertEquals(expected[k][l], scaled[k][l], 1e-3 * expected[k][l]);
        }
      }
      double[] values = json.treeToValue(oracle.get("laplacian_eigenvalues"), double[].class);
      double[] actual = options.clusters(values.length - 1).build().fit(points).eigenvalues();
      for (int i = 0; i < values.length; i++) {
        assertEquals(values[i], actual[i], 1e-3 * Math.abs(values[i]) + 1e-14);
      }
      double gap = oracle.get("normalized_eigengap").asDouble();
      assertEquals(gap, fit.eigengap(), 1e-3 * gap);
    }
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

  @Test
  void preparedSegmentsOfCustomersExplainWhatTheySpend() throws IOException {
    try (DataFile file = DataFile.reader().prepare(true).read(data("fields/customers.csv"))) {
      Matrix table = file.matrix();
      double[][] spend = new double[table.rows()][1];
      for (int j = 0; j < table.columns(); j++) {
        for (int row = 0;
            row < spend.length && table.columnNames().get(j).startsWith("Mnt");
            row++) {
          spend[row][0] += table.get(row, j);
        }
      }
      Validator judge = Validator.builder().build();
      try (Matrix total = Matrix.copyOf(spend)) {
        double left = judge.inertia(total, clusters(5).prepare(true).build().fit(table).labels());
        assertTrue(left < 0.35 * judge.inertia(total, new int[spend.length]));
      }
    }
  }
}
