package dev.spectralbridges.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.Models;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a method promises beyond {@link ClustererContract} if it can label new points. */
public abstract class ModelContract extends ClustererContract {
  private static final double[][] ROWS = squares(120, 3, 10);

  /** For subclasses. */
  protected ModelContract() {}

  /** Returns the model of a fit. */
  protected abstract ClusterModel model(Clustering fit);

  @Test
  public void aSavedModelLabelsTheTrainingRowsAsTheFitDid(@TempDir Path folder) throws IOException {
    try (Matrix points = Matrix.copyOf(ROWS).withColumnNames(List.of("x", "y"))) {
      Clustering fit = clusterer(3, 1, 2).fit(points);
      Path file = folder.resolve("model");
      model(fit).save(file);
      ClusterModel loaded = Models.load(file);
      assertArrayEquals(Files.readAllBytes(file), ModelAssertions.bytes(loaded));
      assertEquals(List.of("x", "y"), loaded.columnNames());
      assertEquals(2, loaded.columns());
      assertEquals(3, loaded.clusters());
      ModelAssertions.assertServes(loaded, ROWS, fit.labels());
      ModelAssertions.assertSurvivesSaving(model(fit), ROWS);
      assertEquals(fit.labels()[1], loaded.predict(new float[] {10.5f, 10.5f}));
    }
  }

  @Test
  public void anyThreadCountGivesTheSameBytes() {
    double[][] rows = squares(1500, 3, 1.5);
    assertArrayEquals(
        ModelAssertions.bytes(model(fit(rows, 3, 0.4, 1))),
        ModelAssertions.bytes(model(fit(rows, 3, 0.4, 5))));
  }

  @Test
  public void badPointsAndFilesAreRefused() {
    ClusterModel model = model(fit(ROWS, 3, 1, 2));
    assertRefused("3 columns", () -> model.predict(new double[3]));
    assertRefused("column 1", () -> model.predict(new double[] {0, Double.NaN}));
    byte[] bytes = ModelAssertions.bytes(model);
    assertFails(
        IOException.class,
        "cut short",
        () -> Models.load(new ByteArrayInputStream(bytes, 0, bytes.length - 1)));
  }
}
