package dev.spectralbridges.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Prediction;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.Models;
import dev.spectralbridges.serving.Predictor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;

/** Checks of any method's model, for tests with or without jqwik. */
public final class ModelAssertions {
  /** Where a model file names its kind. */
  private static final int KIND_OFFSET = 28;

  private ModelAssertions() {}

  /** Returns the bytes of a model's file. */
  public static byte[] bytes(ClusterModel model) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertDoesNotThrow(() -> model.save(out));
    return out.toByteArray();
  }

  /**
   * Asserts that the rows get these labels one by one, as a matrix, and from a {@code Predictor} of
   * the saved model. Mean shift and K-modes have no {@code Predictor}.
   */
  public static void assertServes(ClusterModel model, double[][] rows, int[] labels) {
    assertArrayEquals(labels, model.predict(rows), "the labels of single points");
    try (Matrix points = Matrix.copyOf(rows)) {
      assertArrayEquals(labels, model.predict(points, 2), "the labels of a matrix");
    }
    byte[] file = bytes(model);
    String kind = new String(file, KIND_OFFSET, "meanshift".length(), ISO_8859_1);
    if (!kind.equals("meanshift") && !kind.startsWith("kmodes")) {
      Predictor predictor = assertDoesNotThrow(() -> Predictor.load(file));
      assertArrayEquals(labels, predictor.predict(rows), "the labels of a Predictor");
    }
  }

  /**
   * Asserts that a model, once saved and loaded, has the same bytes and the same answers. It asks
   * about these rows, and the points half way from each to the next.
   */
  public static void assertSurvivesSaving(ClusterModel model, double[][] rows) {
    byte[] file = bytes(model);
    ClusterModel loaded = assertDoesNotThrow(() -> Models.load(new ByteArrayInputStream(file)));
    assertArrayEquals(file, bytes(loaded), "the bytes, when saved again");
    assertEquals(model.clusters(), loaded.clusters(), "the number of clusters");
    assertEquals(model.columnNames(), loaded.columnNames(), "the columns");
    assertEquals(model.settings(), loaded.settings(), "the settings");
    assertArrayEquals(model.columnMeans(), loaded.columnMeans(), "the means");
    assertArrayEquals(model.columnMedians(), loaded.columnMedians(), "the medians");
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double[] next = rows[(i + 1) % rows.length];
      double[] between = new double[row.length];
      Arrays.setAll(between, j -> row[j] / 2 + next[j] / 2);
      assertSameAnswers(model, loaded, row, "row " + i);
      assertSameAnswers(model, loaded, between, "the point after row " + i);
    }
  }

  private static void assertSameAnswers(
      ClusterModel model, ClusterModel loaded, double[] point, String place) {
    assertEquals(model.predict(point), loaded.predict(point), place);
    if (model instanceof BridgeModel bridges) {
      Prediction before = bridges.assess(point);
      Prediction after = ((BridgeModel) loaded).assess(point);
      assertEquals(before.confidence(), after.confidence(), place);
      assertEquals(before.remoteness(), after.remoteness(), place);
      assertArrayEquals(before.softAssignment(), after.softAssignment(), place);
      for (int level = 0; level < bridges.levels(); level++) {
        assertEquals(before.cluster(level), after.cluster(level), place);
      }
    }
  }
}
