package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Suggestion;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WithoutKTest {
  private static final SpectralBridges DEFAULT = SpectralBridges.builder().build();

  @Test
  void groupsOfVeryUnlikeSizeOrWidthAreCounted() {
    assertEquals(1, new Scene(2, 1).blob(2000, 1).blob(60, 1, 15).blob(7, 1, 0, 15).ari());
    assertEquals(1, new Scene(2, 1).blob(300, 0.01).blob(300, 1, 10).blob(300, 15, 100, 100).ari());
  }

  @ParameterizedTest
  @CsvSource({"500,4,100,0.5", "32,200,60,1.5", "2,150,40,3000"})
  void fewOrHundredsOfBlobsAreCounted(int columns, int groups, int size, double apart) {
    Scene scene = new Scene(columns, 1);
    for (int group = 0; group < groups; group++) {
      scene.blob(size, 1, scene.around(apart));
    }
    atLeast(0.99, scene.ari());
  }

  /** The index hardly falls when a few rows are split off, so this asks for the number itself. */
  @ParameterizedTest
  @CsvSource({"4,6,100,50", "8,22,37,12", "20,43,31,5", "20,57,43,5", "384,23,21,2", "384,34,23,1"})
  void clearGroupsAreCountedExactly(int columns, int groups, int size, double apart) {
    for (int seed = 0; seed < 4; seed++) {
      Scene scene = new Scene(columns, seed);
      for (int group = 0; group < groups; group++) {
        scene.blob(size, 1, scene.around(apart));
      }
      assertEquals(groups, scene.fitWithoutK().clusters(), "with seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({"4,28,200,30", "16,29,120,3", "100,29,100,2", "4,14,400,30", "90,60,55,2"})
  void aFewRowsOfATailAreNoCluster(int columns, int groups, int size, double apart) {
    for (int seed = 0; seed < 6; seed++) {
      Scene scene = new Scene(columns, seed);
      for (int group = 0; group < groups; group++) {
        scene.blob(size, 1, scene.around(apart));
      }
      assertEquals(groups, scene.fitWithoutK().clusters(), "with seed " + seed);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void stripesOfAColumnInWholeNumbersAreNoGroups(int size) {
    Scene scene = new Scene(2, 1);
    SplittableRandom random = scene.random();
    scene.group(
        size,
        () -> new double[] {random.nextGaussian(2, 0.27), Math.rint(random.nextGaussian(54, 5))});
    scene.group(
        2 * size,
        () -> new double[] {random.nextGaussian(4.3, 0.4), Math.rint(random.nextGaussian(80, 5))});
    atLeast(0.9, scene.ari());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void squaresThatMeetAtACornerAreTwoClusters(int seed) {
    Scene scene = new Scene(2, seed);
    SplittableRandom random = scene.random();
    for (double corner : new double[] {0, 1, 2, 3.5}) {
      scene.group(250, () -> random.doubles(2, corner, corner + 1).toArray());
    }
    atLeast(0.98, scene.ari());
  }

  @Test
  void twoStandardisedLinesAreTwoClusters() {
    Scene scene = new Scene(2, 1);
    scene.group(100, () -> new double[] {scene.random().nextDouble(1000), 0});
    scene.group(100, () -> new double[] {scene.random().nextDouble(1000), 1});
    assertEquals(
        1,
        scene.ari(Samples.fit(SpectralBridges.builder().standardize(true), scene.rows()).labels()));
  }

  @Test
  void aFewRepeatedPointsAreEachACluster() {
    assertEquals(1, new Scene(2, 1).blob(50, 0).blob(50, 0, 1).blob(50, 0, 0, 1).ari());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 20, 100})
  void dataWithoutGroupsGetANotice(int columns) {
    Scene even = new Scene(columns, 1);
    even.group(1500, () -> even.random().doubles(columns).toArray());
    for (Scene scene : List.of(even, new Scene(columns, 1).blob(1500, 1))) {
      BridgeFit fit = scene.fitWithoutK();
      assertEquals(1, fit.clusters());
      Expect.contains(fit.notices().toString(), "no clear groups");
    }
  }

  @ParameterizedTest
  @CsvSource({"2,4,3", "3,60,200", "20,5,0.8", "20,70,3", "2,3,0"})
  void theFirstSuggestionIsWhatAFitTakesOnAnyThreads(int columns, int groups, double apart) {
    double[][] rows = Generators.blobs(1500, columns, groups, apart, 1);
    BridgeFit fit = Samples.fit(SpectralBridges.builder().threads(1), rows);
    assertArrayEquals(
        ModelAssertions.bytes(fit.model()),
        ModelAssertions.bytes(Samples.fit(SpectralBridges.builder().threads(5), rows).model()));
    try (Matrix points = Matrix.copyOf(rows)) {
      List<Suggestion> ranking = DEFAULT.suggest(points);
      assertEquals(fit.clusters(), ranking.getFirst().clusters());
      assertTrue(ranking.getFirst().score() > ranking.get(1).score());
    }
  }

  @Test
  void aLimitBelowTheBestKIsToldOf() {
    try (Matrix points = Matrix.copyOf(Generators.blobs(600, 4, 6, 50, 1))) {
      List<Suggestion> ranking = DEFAULT.suggest(points, 4);
      assertEquals(3, ranking.size());
      Expect.contains(ranking.getFirst().notices().toString(), "takes k = 6");
    }
  }

  /** Somewhere between one blob and two, the choice must be close. */
  @Test
  void aNearTieIsToldOf() {
    assertTrue(
        IntStream.range(0, 40)
            .anyMatch(
                step -> {
                  try (Matrix points =
                      Matrix.copyOf(
                          new Scene(2, 1)
                              .blob(200, 1, 0, 30)
                              .blob(200, 1)
                              .blob(200, 1, 3 + 0.05 * step)
                              .rows())) {
                    return DEFAULT
                        .suggest(points, 4)
                        .getFirst()
                        .notices()
                        .toString()
                        .contains("near tie");
                  }
                }));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 30})
  void tinyInputsHaveAResult(int columns) {
    for (int n = 2; n < 40; n++) {
      BridgeFit fit =
          Samples.fit(
              SpectralBridges.builder().noise(true).levels(true),
              new Scene(columns, n).blob(n, 1).rows());
      assertTrue(Arrays.stream(fit.sizes()).allMatch(size -> size > 0));
    }
  }

  @Test
  void aColumnThatSwampsTheOthersIsToldOfInTheApi() {
    double[][] rows = Generators.blobs(300, 4, 3, 10, 1);
    Arrays.stream(rows).forEach(row -> row[2] *= 1000);
    Expect.contains(
        Samples.fit(Samples.clusters(3), rows).notices().toString(), "feature 3 swamps");
    assertEquals(List.of(), Samples.fit(Samples.clusters(3).standardize(true), rows).notices());
  }

  /** Chance now and then leaves a valley in a small group, so this bounds a rate. */
  @Test
  void randomScenesOfSeparateGroupsAreNearlyAlwaysCounted() {
    int right = 0;
    for (int seed = 0; seed < 100; seed++) {
      int columns = new int[] {1, 2, 3, 5, 7, 12, 50}[seed % 7];
      int groups = 2 + seed % 4;
      Scene scene = new Scene(columns, seed);
      for (int group = 0; group < groups; group++) {
        double deviation = Math.pow(30, -scene.random().nextDouble());
        double[] centre = new double[columns];
        centre[group % columns] = 40 * (group + 1);
        double[][] places = new double[20 + scene.random().nextInt(400)][];
        Arrays.setAll(places, _ -> scene.around(deviation, centre));
        scene.group(
            places.length * (1 + scene.random().nextInt(3)),
            IntStream.iterate(0, i -> i + 1).mapToObj(i -> places[i % places.length]).iterator()
                ::next);
      }
      if (seed % 3 == 0) {
        scene.stray(-Math.pow(10, scene.random().nextDouble(2.5, 5)));
      }
      BridgeFit fit = scene.fitWithoutK();
      right += fit.clusters() == groups && scene.ari(fit.labels()) == 1 ? 1 : 0;
    }
    atLeast(95, right);
  }
}
