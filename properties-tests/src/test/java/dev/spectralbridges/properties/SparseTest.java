package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.refusal;
import static dev.spectralbridges.testing.Samples.ari;
import static dev.spectralbridges.testing.Samples.clusters;
import static dev.spectralbridges.testing.Samples.sparse;
import static dev.spectralbridges.testkit.Generators.classes;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.SparseBuilder;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseTest {
  /** Counts of words, where each of three topics has a third of the columns. */
  private static double[][] documents(int n, int d) {
    Random random = new Random(1);
    double[][] rows = new double[n][d];
    for (int i = 0; i < n; i++) {
      for (int word = 0; word < 30; word++) {
        rows[i][3 * random.nextInt(d / 3) + i % 3]++;
      }
    }
    return rows;
  }

  @ParameterizedTest
  @CsvSource({"false,false", "true,false", "false,true"})
  void sparseRowsBehaveAsTheirDenseForm(boolean standardize, boolean normalize) throws IOException {
    double[][] rows = documents(600, 300);
    SpectralBridges.Builder options =
        clusters(3).pca(2).standardize(standardize).normalize(normalize);
    try (Matrix points = sparse(rows)) {
      assertArrayEquals(rows[599], points.row(599));
      BridgeFit fit = options.build().fit(points);
      assertEquals(1, ari(classes(600, 3), fit.labels()));
      BridgeModel model =
          BridgeModel.load(new ByteArrayInputStream(ModelAssertions.bytes(fit.model())));
      assertArrayEquals(fit.labels(), model.predict(points, 2));
      float[] remoteness = model.assess(points, 1).remoteness();
      for (int i = 0; i < rows.length; i++) {
        assertEquals(remoteness[i], model.assess(rows[i]).remoteness());
      }
      BridgeFit dense = Samples.fit(options, rows);
      assertArrayEquals(dense.labels(), dense.model().predict(points));

      // One cell's inertia is the variance that the axes capture.
      options.clusters(1).cells(1).tessellations(1);
      double captured = Samples.fit(options, rows).cellInertia();
      assertEquals(captured, options.build().fit(points).cellInertia(), 1e-4 * captured);
    }
  }

  @Test
  void versionOneWithASparseStepOpens() throws IOException {
    try (InputStream in =
            Objects.requireNonNull(
                SparseTest.class.getResourceAsStream("/version-1-sparse.bridges"));
        Matrix points = sparse(documents(90, 12))) {
      assertEquals(1, ari(classes(90, 3), BridgeModel.load(in).predict(points)));
    }
  }

  @Test
  void whatSparseRowsCannotDoIsRefused() {
    try (Matrix points = sparse(documents(30, 30));
        SparseBuilder builder = Matrix.sparseBuilder()) {
      refusal("need pca", () -> clusters(3).build().fit(points));
      refusal(
          "not both",
          () -> clusters(3).pca(2).standardize(true).normalize(true).build().fit(points));
      refusal(
          "row 0: column 1 is out of order", () -> builder.add(new int[] {4, 1}, new float[2], 2));
      refusal("row 0, column 4", () -> builder.add(new int[] {4}, new float[] {Float.NaN}, 1));
    }
  }
}
