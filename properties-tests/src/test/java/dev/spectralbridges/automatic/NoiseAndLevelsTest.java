package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.Prediction;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseAndLevelsTest {
  private static final int CLUSTERED = 1500;

  private static Scene blobsAmid(int strays, int columns) {
    Scene scene = new Scene(columns, 1).blob(700, 1).blob(500, 1, 20).blob(300, 1, 0, 20);
    for (int i = 0; i < strays; i++) {
      scene.stray(scene.random().doubles(columns, -25, 45).toArray());
    }
    return scene;
  }

  private static double marked(int[] labels, int from, int to) {
    return (double) Arrays.stream(labels, from, to).filter(label -> label < 0).count()
        / (to - from);
  }

  @ParameterizedTest
  @CsvSource({"10,2", "150,2", "700,2", "150,6", "100,40"})
  void strewnRowsAreNoiseInTheFitAndFromItsSavedModel(int strays, int columns) throws IOException {
    double[][] rows = blobsAmid(strays, columns).rows();
    BridgeFit fit = Samples.fit(SpectralBridges.builder().noise(true), rows);
    assertEquals(3, fit.clusters());
    atLeast(0.88, marked(fit.labels(), CLUSTERED, rows.length));
    atLeast(0.84, 1 - marked(fit.labels(), 0, CLUSTERED));
    BridgeModel model =
        BridgeModel.load(new ByteArrayInputStream(ModelAssertions.bytes(fit.model())));
    assertArrayEquals(fit.labels(), Arrays.stream(rows).mapToInt(model::predict).toArray());
    try (Matrix points = Matrix.copyOf(rows)) {
      assertArrayEquals(fit.labels(), model.predict(points, 2));
      assertArrayEquals(fit.confidences(), model.assess(points, 2).confidences());
    }
    assertEquals(
        Arrays.stream(fit.labels()).filter(label -> label >= 0).count(),
        Arrays.stream(fit.sizes()).sum());
    atLeast(
        0.8,
        1
            - marked(
                Arrays.stream(new Scene(columns, 2).blob(500, 1).rows())
                    .mapToInt(model::predict)
                    .toArray(),
                0,
                500));
  }

  @Test
  void evenlySpacedRowsAreNoNoise() {
    double[][] rings = new double[1000][];
    Arrays.setAll(
        rings,
        i ->
            new double[] {
              (1 + i % 4) * Math.cos(Math.PI * i / 500), (1 + i % 4) * Math.sin(Math.PI * i / 500)
            });
    assertEquals(
        0,
        marked(Samples.fit(SpectralBridges.builder().noise(true), rings).labels(), 0, 1000),
        0.01);
  }

  @Test
  void withoutTheOptionNoRowIsNoise() {
    assertEquals(
        0,
        marked(
            Samples.fit(Samples.clusters(3), blobsAmid(150, 2).rows()).labels(),
            0,
            CLUSTERED + 150));
  }

  @Test
  void theBridgesAloneMarkNoiseAndGiveLevelsToo() {
    double[][] rows = new Scene(2, 1).blob(500, 1).blob(400, 1, 20).stray(10, 9).rows();
    BridgeFit fit =
        Samples.fit(Samples.clusters(2).tessellations(4).noise(true).levels(true), rows);
    assertEquals(-1, fit.labels()[900]);
    assertArrayEquals(fit.labels(), fit.labels(0));
  }

  @Test
  void aFarPointHasNoConfidence() {
    BridgeModel model = Samples.fit(Samples.clusters(2), Generators.moons(500, 1)).model();
    Prediction far = model.assess(new double[] {2000, 0});
    assertTrue(far.confidence() < 0.01 && far.cluster() >= 0, far::toString);
    assertArrayEquals(new float[] {0.5f, 0.5f}, far.softAssignment(), 0.01f);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 24})
  void levelsAreNestedAndShowGroupsOfGroups(int columns) throws IOException {
    Scene scene = new Scene(columns, 1);
    for (double far : new double[] {0, 300}) {
      scene.blob(200, 1, far).blob(200, 1, far + 14).blob(200, 1, far, 14);
    }
    double[][] rows = scene.rows();
    BridgeFit fit = Samples.fit(SpectralBridges.builder().levels(true), rows);
    assertArrayEquals(scene.fitWithoutK().labels(), fit.labels());
    assertEquals(1, scene.ari(fit.labels()));
    assertEquals(
        1, Samples.ari(IntStream.range(0, 1200).map(row -> row / 600).toArray(), fit.labels(0)));
    assertTrue(fit.levels() >= 3 && fit.levels() <= 6);
    assertTrue(
        IntStream.range(0, fit.levels())
            .anyMatch(level -> Arrays.equals(fit.labels(), fit.labels(level))));
    BridgeModel model =
        BridgeModel.load(new ByteArrayInputStream(ModelAssertions.bytes(fit.model())));
    for (int level = 1; level < fit.levels(); level++) {
      int[] coarse = fit.labels(level - 1);
      int[] fine = fit.labels(level);
      Map<Integer, Integer> parents = new HashMap<>();
      for (int row = 0; row < rows.length; row++) {
        parents.putIfAbsent(fine[row], coarse[row]);
        assertEquals(coarse[row], parents.get(fine[row]));
        assertEquals(fine[row], model.assess(rows[row]).cluster(level));
      }
      assertTrue(parents.size() > Set.copyOf(parents.values()).size());
    }
    Expect.refusal("from 0 to", () -> fit.labels(6));
    Expect.refusal("no levels", () -> scene.fit().labels(0));
  }

  @Test
  void equalRowsHaveOneLevelAndAnyOtherPointIsNoise() {
    BridgeFit fit =
        Samples.fit(
            Samples.clusters(1).noise(true).levels(true), new Scene(2, 1).blob(20, 0).rows());
    assertArrayEquals(new int[20], fit.labels(0));
    assertEquals(-1, fit.model().predict(new double[] {1, 1}));
  }

  @Test
  void aFileWithBothOpensWhole() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/version-2-levels.bridges")) {
      byte[] bytes = in.readAllBytes();
      BridgeModel model = BridgeModel.load(new ByteArrayInputStream(bytes));
      assertArrayEquals(bytes, ModelAssertions.bytes(model));
      assertEquals(3, model.clusters());
      assertTrue(model.assess(new double[] {10.5, 10.5}).cluster(model.levels() - 1) >= 0);
      assertEquals(-1, model.predict(new double[] {5, 5}));
    }
  }

  @Test
  void theTailsOfCleanGaussiansAreNoBackground() {
    double[][] rows = blobsAmid(0, 2).rows();
    atLeast(
        0.955,
        1
            - marked(
                Samples.fit(SpectralBridges.builder().noise(true), rows).labels(), 0, CLUSTERED));
  }
}
