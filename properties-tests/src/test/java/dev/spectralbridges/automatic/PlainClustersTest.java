package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Samples.clusters;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Groups that anyone would see, and the outliers that must not be taken for one, with k and
 * without.
 */
class PlainClustersTest {
  @ParameterizedTest
  @CsvSource({"1000,100,0.05", "1000,100,0", "1000,1000,0", "500,5,1", "500,3,1", "5000,10,1"})
  void aTightOrSmallFarGroupIsFound(int many, int few, double deviation) {
    Scene scene = new Scene(2, 1).blob(many, 1).blob(few, deviation, 100, 100);
    BridgeFit fit = scene.fit();
    assertEquals(1, scene.ari(fit.labels()));
    assertEquals(1, scene.ari());
    assertEquals(1, fit.trust());
    assertEquals(List.of(), fit.notices());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 30})
  void fiftyRowsAmongAMillionSurviveTheSampling(int columns) {
    SplittableRandom random = new SplittableRandom(1);
    try (MatrixBuilder builder = Matrix.builder(columns, 1_000_000)) {
      float[] row = new float[columns];
      for (int i = 0; i < 1_000_000; i++) {
        for (int j = 0; j < columns; j++) {
          row[j] = (float) random.nextGaussian(i % 20_000 == 7 && j < 2 ? 100 : 0, 1);
        }
        builder.add(row);
      }
      try (Matrix points = builder.build()) {
        BridgeFit fit = clusters(2).build().fit(points);
        assertArrayEquals(new int[] {999_950, 50}, fit.sizes());
        assertEquals(1, fit.labels()[7]);
        assertArrayEquals(fit.sizes(), SpectralBridges.builder().build().fit(points).sizes());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 1, 5})
  void twoTightBlobsAreToldApartBesideAWideOne(double distance) {
    atLeast(
        0.98,
        new Scene(2, 1).blob(300, 0.1).blob(300, 0.1, distance).blob(300, 100, 1000, 1000).ari());
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 8, 10, 16})
  void noisyBitsAreClusteredAsWellAsByKMeans(int columns) {
    Scene scene = new Scene(columns, 1);
    for (boolean first : new boolean[] {true, false}) {
      scene.group(
          1000,
          () ->
              IntStream.range(0, columns)
                  .mapToDouble(
                      j -> (2 * j < columns == first) == scene.random().nextDouble() > 0.1 ? 1 : 0)
                  .toArray());
    }
    // Rows that are as near to one centre as to the other cost up to 0.06, by chance.
    int[] nearest =
        Arrays.stream(scene.rows())
            .mapToInt(
                row ->
                    2 * Arrays.stream(row, 0, columns / 2).sum() > Arrays.stream(row).sum() ? 1 : 0)
            .toArray();
    atLeast(Math.min(0.95, scene.ari(nearest)), scene.ari());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 10})
  void unitRowsInGroupsOfUnlikeSizeAreFound(int scale) {
    Scene scene = new Scene(384, scale);
    for (int size : new int[] {200 * scale, 100 * scale, 50 * scale, 30, 15, 10}) {
      double[] centre = scene.around(1);
      scene.group(
          size,
          () -> {
            double[] row = scene.around(1, centre);
            double length = Math.sqrt(Samples.dot(row, row));
            return Arrays.stream(row).map(value -> value / length).toArray();
          });
    }
    assertEquals(1, scene.ari());
  }

  @Test
  void moreOrthogonalGroupsThanShortenedColumnsStayApart() {
    Scene scene = new Scene(300, 1);
    for (int group = 0; group < 300; group++) {
      double[] row = new double[300];
      row[group] = 1;
      scene.group(group < 100 ? 20 : 3, () -> row);
    }
    assertEquals(1, scene.ariWithK());
  }

  @Test
  void aSmallFarGroupLeavesTheOtherClustersTheirShapes() {
    double[][] moons = Generators.moons(1000, 1);
    Scene scene = new Scene(2, 1);
    for (int moon = 0; moon < 2; moon++) {
      scene.group(
          500, IntStream.iterate(moon, i -> i + 2).mapToObj(i -> moons[i]).iterator()::next);
    }
    assertEquals(1, scene.blob(6, 0.1, 50, 50).ari());
  }

  @ParameterizedTest
  @CsvSource({"2,1000", "5,400", "20,200", "20,1000"})
  void aHeavyTailTakesNoCluster(int columns, int size) {
    for (int seed = 0; seed < 5; seed++) {
      Scene scene = new Scene(columns, seed);
      for (double centre : new double[] {0, 16}) {
        // Student's t with two degrees of freedom.
        scene.group(
            size, () -> scene.around(1 / Math.sqrt(scene.random().nextExponential()), centre));
      }
      atLeast(0.9, scene.ari());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 12, 100})
  void aSmallBlobInsideALargeRingIsFoundInAnyNumberOfColumns(int columns) {
    Scene scene = new Scene(columns, 1);
    scene.group(
        3000,
        () -> {
          double angle = scene.random().nextDouble(2 * Math.PI);
          return scene.around(0.15 / Math.sqrt(columns), Math.cos(angle), Math.sin(angle));
        });
    assertEquals(1, scene.blob(150, 0.15 / Math.sqrt(columns), 0.3).ari());
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 40, 64})
  void smallBlobsBesideLargeOnesAreFoundInManyColumns(int columns) {
    for (int seed = 0; seed < 3; seed++) {
      Scene scene = new Scene(columns, seed);
      for (int size : new int[] {3000, 1000, 300, 60, 30, 15}) {
        scene.blob(size, 1, scene.around(9 / Math.sqrt(columns)));
      }
      // In 64 columns, the gap to 15 rows is too slight to count them as a group.
      atLeast(0.99, columns < 64 ? scene.ari() : scene.ariWithK());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 50, 200})
  void smallBlobsThatNoGapPartsFromLargeOnesAreFound(int columns) {
    Scene scene = new Scene(columns, 1);
    double distance = 0;
    for (int size : new int[] {3000, 800, 200, 40}) {
      scene.blob(size, 1, distance);
      distance += 8;
    }
    atLeast(0.98, scene.ari());
  }

  @Test
  void longTiltedGaussiansInManyColumnsAreToldApart() {
    Scene scene = new Scene(12, 1);
    for (int group = 0; group < 3; group++) {
      double[][] axes = Stream.generate(() -> scene.around(0.3)).limit(12).toArray(double[][]::new);
      double[] centre = scene.around(0.6);
      scene.group(
          1200,
          () -> {
            double[] noise = scene.around(1);
            return IntStream.range(0, 12)
                .mapToDouble(j -> centre[j] + Samples.dot(axes[j], noise))
                .toArray();
          });
    }
    atLeast(0.97, scene.ariWithK());
  }
}
