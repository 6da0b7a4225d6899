package dev.spectralbridges.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.Models;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a method promises beyond {@link ClustererContract} if it can label new points. */
abstract class ModelContract extends ClustererContract {
  private static final double[][] ROWS = squares(120, 3, 10);

  abstract ClusterModel model(Clustering fit);

  /** Names the resource that holds a model of {@link #ROWS} in the first format. */
  abstract String fixture();

  @Test
  void aSavedModelLabelsTheTrainingRowsAsTheFitDid(@TempDir Path folder) throws IOException {
    try (Matrix points = Matrix.copyOf(ROWS).withColumnNames(List.of("x", "y"))) {
      Clustering fit = clusterer(3, 1, 2).fit(points);
      Path file = folder.resolve("model");
      model(fit).save(file);
      ClusterModel loaded = Models.load(file);
      assertArrayEquals(Files.readAllBytes(file), Samples.bytes(loaded));
      assertEquals(List.of("x", "y"), loaded.columnNames());
      assertEquals(2, loaded.columns());
      assertEquals(3, loaded.clusters());
      assertArrayEquals(fit.labels(), loaded.predict(points, 2));
      assertArrayEquals(fit.labels(), Arrays.stream(ROWS).mapToInt(loaded::predict).toArray());
      assertEquals(fit.labels()[1], loaded.predict(new float[] {10.5f, 10.5f}));
    }
  }

  @Test
  void anyThreadCountGivesTheSameBytes() {
    double[][] rows = squares(1500, 3, 1.5);
    assertArrayEquals(
        Samples.bytes(model(fit(rows, 3, 0.4, 1))), Samples.bytes(model(fit(rows, 3, 0.4, 5))));
  }

  @Test
  void badPointsAndFilesAreRefused() {
    ClusterModel model = model(fit(ROWS, 3, 1, 2));
    Expect.refusal("3 columns", () -> model.predict(new double[3]));
    Expect.refusal("column 1", () -> model.predict(new double[] {0, Double.NaN}));
    byte[] bytes = Samples.bytes(model);
    Expect.failure(
        IOException.class,
        "cut short",
        () -> Models.load(new ByteArrayInputStream(bytes, 0, bytes.length - 1)));
  }

  @Test
  void aFileOfTheFirstFormatOpensWhole() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/" + fixture())) {
      byte[] bytes = in.readAllBytes();
      ClusterModel model = Models.load(new ByteArrayInputStream(bytes));
      int[] labels = Arrays.stream(ROWS).mapToInt(model::predict).toArray();
      assertEquals(1, Samples.ari(Samples.classes(ROWS.length, 3), labels));
      assertArrayEquals(bytes, Samples.bytes(model));
    }
  }
}
