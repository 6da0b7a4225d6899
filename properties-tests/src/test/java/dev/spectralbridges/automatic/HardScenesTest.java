package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.NeighbourLayout;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Suggestion;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that other clustering libraries are known to get wrong. */
class HardScenesTest {
  private static BridgeFit fit(double[][] rows) {
    return Samples.fit(SpectralBridges.builder(), rows);
  }

  private static double[][] column(double... values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  private static double[] unit(double[] row) {
    double length = Math.sqrt(Samples.dot(row, row));
    return Arrays.stream(row).map(value -> value / length).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void placesThatWereLoggedTenTimesAreALevelOfTheirTowns(int seed) {
    Scene scene = new Scene(2, seed);
    IntStream.range(0, 5)
        .forEach(town -> scene.copies(30, () -> scene.around(0.02, town), 10, 0.00005));
    assertEquals(1, scene.ari());
    BridgeFit fit = Samples.fit(SpectralBridges.builder().levels(true), scene.rows());
    atLeast(100, Arrays.stream(fit.labels(fit.levels() - 1)).max().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void nearCopiesOfTextsStayWithTheirTopicInTheFitAndInTheLayout(int seed) {
    Scene scene = new Scene(64, seed);
    for (int topic = 0; topic < 6; topic++) {
      double[] centre = scene.around(1);
      scene.copies(20, () -> scene.around(0.6, centre), 5, 0.05);
    }
    assertEquals(1, scene.ari());
    try (Matrix rows = Matrix.copyOf(scene.rows())) {
      NeighbourLayout.Places map = NeighbourLayout.builder().build().embed(rows);
      float[][] places =
          IntStream.range(0, map.rows()).mapToObj(map::place).toArray(float[][]::new);
      assertEquals(1, scene.ari(KMeans.builder().clusters(6).build().fit(places).labels()));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void smallBlobsWithEachRowTwice(int seed) {
    Scene scene = new Scene(2, seed);
    IntStream.range(0, 8)
        .forEach(
            blob ->
                scene.copies(
                    19, () -> scene.around(1, 12 * (blob % 3), 4 * (blob - blob % 3)), 2, 1e-4));
    assertEquals(1, scene.ari());
  }

  @ParameterizedTest
  @ValueSource(ints = {999, 1000})
  void ringsTurnedIntoManyColumns(int n) {
    double[][] rows =
        Arrays.stream(Generators.rings(n, 3, 1))
            .map(row -> Scene.turned(row, 16))
            .toArray(double[][]::new);
    assertEquals(
        1, Samples.ari(Generators.classes(n, 3), Samples.fit(Samples.clusters(3), rows).labels()));
  }

  @ParameterizedTest
  @ValueSource(ints = {300, 3000})
  void gapsThatWereFilledWithTheMeanMakeNoClusters(int n) {
    Scene scene =
        new Scene(4, n).blob(n / 3, 1).blob(n / 3, 1, 5, 5, 5, 5).blob(n / 3, 1, 10, 10, 10, 10);
    double[][] rows = scene.rows();
    for (int j = 0; j < 4; j++) {
      int column = j;
      Map<Boolean, List<double[]>> byGap =
          Arrays.stream(rows)
              .collect(Collectors.partitioningBy(_ -> scene.random().nextInt(10) == 0));
      double mean =
          byGap.get(false).stream().mapToDouble(row -> row[column]).average().orElseThrow();
      byGap.get(true).forEach(row -> row[column] = mean);
    }
    BridgeFit fit = fit(rows);
    assertEquals(3, fit.clusters());
    atLeast(0.9, scene.ari(fit.labels()));
  }

  @Test
  void aColumnThatVariesOnlyByRoundingIsConstant() {
    Scene scene = new Scene(3, 1).blob(200, 1).blob(200, 1, 12).blob(200, 1, 0, 12);
    Arrays.stream(scene.rows())
        .forEach(row -> row[2] = scene.random().nextBoolean() ? 0.3 : 0.1 + 0.2);
    assertEquals(
        1,
        scene.ari(Samples.fit(SpectralBridges.builder().standardize(true), scene.rows()).labels()));
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 200, 1000})
  void sharesOfAFewDraws(int size) {
    Scene scene = new Scene(3, size);
    for (double[] upTo : new double[][] {{0.9, 1}, {0.1, 1}, {0.2, 0.4}}) {
      scene.group(
          size,
          () -> {
            double[] draws = new double[3];
            scene.random().doubles(15).forEach(u -> draws[u < upTo[0] ? 0 : u < upTo[1] ? 1 : 2]++);
            return Arrays.stream(draws).map(count -> count / 15).toArray();
          });
    }
    atLeast(0.95, scene.ari());
  }

  @Test
  void stacksOfEqualValuesWithOneRowRaised() {
    Scene scene = new Scene(1, 1);
    DoubleStream.iterate(0, value -> value + scene.random().nextDouble(50, 150))
        .limit(20)
        .forEach(value -> scene.blob(10, 0, value));
    scene.rows()[55][0] += 0.1;
    assertEquals(1, scene.ari());
  }

  @Test
  void aHandfulOfValues() {
    assertArrayEquals(
        new int[] {0, 0, 0, 0, 1, 1, 1, 2, 2},
        fit(column(2, 2, 3, 4, 12, 13, 15, 70, 73)).labels());
  }

  @ParameterizedTest
  @ValueSource(ints = {4000, 10_000})
  void thickMoons(int n) {
    Scene scene = new Scene(2, n);
    for (int side : new int[] {1, -1}) {
      scene.group(
          n / 2,
          () -> {
            double angle = scene.random().nextDouble(Math.PI);
            return scene.around(
                0.12, side * (Math.cos(angle) - 0.5), side * (Math.sin(angle) - 0.25));
          });
    }
    atLeast(0.97, scene.ari());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void townsWithADenseCoreAndAThinRing(int seed) {
    Scene scene = new Scene(2, seed);
    for (int town : new int[] {0, 1000}) {
      scene.group(
          60,
          IntStream.range(0, 60).mapToObj(row -> scene.around(row < 30 ? 0.05 : 5, town)).iterator()
              ::next);
    }
    assertEquals(1, scene.ari());
  }

  @Test
  void staysAlongATrailAreFoundAndABackgroundIsNamed() {
    Scene scene = new Scene(2, 1);
    IntStream.range(0, 6).forEach(stay -> scene.blob(150, 0.5, 40 * stay, 30 * Math.sin(stay)));
    scene
        .random()
        .doubles(800, 0, 5)
        .forEach(t -> scene.stray(scene.around(0.3, 40 * t, 30 * Math.sin(t))));
    atLeast(0.99, scene.ari(scene.fitWithoutK().labels()));
    Scene strewn = new Scene(2, 1).blob(400, 0.3).blob(400, 0.3, 10);
    strewn.group(400, () -> strewn.random().doubles(2, -20, 30).toArray());
    BridgeFit fit = strewn.fit();
    atLeast(0.9, strewn.ari(fit.labels()));
    Expect.contains(fit.notices().toString(), "only a thin background");
  }

  @Test
  void rowsWithoutGroupsAreOneCluster() {
    Scene withFarRows = new Scene(2, 1).blob(500, 1);
    IntStream.range(0, 5).forEach(row -> withFarRows.stray(60 * Math.cos(row), 60 * Math.sin(row)));
    for (BridgeFit fit :
        List.of(
            fit(new Scene(2, 1).blob(500, 1).rows()),
            fit(new Scene(3000, 1).blob(30, 1).rows()),
            Samples.fit(SpectralBridges.builder().noise(true), withFarRows.rows()),
            fit(column(4, 4, 4)),
            fit(column(4)))) {
      assertEquals(1, fit.clusters());
      Expect.contains(fit.notices().toString(), "no clear groups");
    }
  }

  @Test
  void oneLevelHasTheSubjectsAndAnotherTheStories() {
    Scene scene = new Scene(128, 1);
    for (int subject = 0; subject < 4; subject++) {
      double[] centre = scene.around(1);
      Stream.generate(() -> scene.around(0.6, centre))
          .limit(5)
          .forEach(story -> scene.group(30, () -> unit(scene.around(0.6, story))));
    }
    BridgeFit fit = Samples.fit(SpectralBridges.builder().levels(true), scene.rows());
    for (int size : new int[] {150, 30}) {
      int[] classes = IntStream.range(0, 600).map(row -> row / size).toArray();
      assertEquals(
          1,
          IntStream.range(0, fit.levels())
              .mapToDouble(level -> Samples.ari(classes, fit.labels(level)))
              .max()
              .orElseThrow());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2000, 10_000})
  void thousandsOfGroups(int groups) {
    Scene scene = new Scene(32, 1);
    IntStream.range(0, groups).forEach(_ -> scene.blob(100_000 / groups, 1, scene.around(30)));
    assertEquals(1, scene.ari());
  }

  @Test
  void boundsHoldTheChoiceOfK() {
    Scene scene = new Scene(2, 1);
    IntStream.range(0, 6).forEach(blob -> scene.blob(80, 1, 12 * blob + (blob < 3 ? 0 : 200)));
    double[][] rows = scene.rows();
    assertEquals(
        6, Samples.fit(SpectralBridges.builder().minClusters(3).maxClusters(9), rows).clusters());
    atLeast(8, Samples.fit(SpectralBridges.builder().minClusters(8), rows).clusters());
    int[] halves = IntStream.range(0, 480).map(row -> row / 240).toArray();
    assertEquals(
        1,
        Samples.ari(halves, Samples.fit(SpectralBridges.builder().maxClusters(2), rows).labels()));
    assertEquals(
        2,
        Samples.fit(SpectralBridges.builder().minClusters(2), new Scene(2, 1).blob(300, 1).rows())
            .clusters());
    try (Matrix points = Matrix.copyOf(rows)) {
      assertEquals(
          List.of(3, 4),
          SpectralBridges.builder().minClusters(3).maxClusters(4).build().suggest(points).stream()
              .map(Suggestion::clusters)
              .sorted()
              .toList());
    }
    Expect.refusal(
        "at least minClusters, 3", SpectralBridges.builder().minClusters(3).maxClusters(2)::build);
    Expect.refusal("at most maxClusters, 2", Samples.clusters(3).maxClusters(2)::build);
    Expect.refusal(
        "option of the bridges", SpectralBridges.builder().maxClusters(2).cells(9)::build);
  }

  @Test
  void farRowsOnBothSidesDoNotMakeTheMiddleGroupPassForFilledGaps() {
    Scene scene = new Scene(5, 1).blob(40, 1).blob(40, 1, 15).blob(40, 1, 30);
    assertEquals(1, scene.stray(-1e6).stray(1e6).ariWithK());
  }
}
