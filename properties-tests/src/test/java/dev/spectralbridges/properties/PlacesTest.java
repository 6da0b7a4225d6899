package dev.spectralbridges.properties;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.Clusterer;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.methods.Dbscan;
import dev.spectralbridges.methods.Hdbscan;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMeansFit;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.validation.Agreement;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacesTest {
  /** Towns on the date line, at the North Pole, and in Oslo, each some kilometres wide. */
  private static double[][] towns() {
    Random random = new Random(2);
    double[][] rows = new double[600][];
    Arrays.setAll(
        rows,
        i ->
            switch (i % 3) {
              case 0 ->
                  new double[] {
                    -17 + 0.02 * random.nextGaussian(),
                    Math.IEEEremainder(180 + 0.02 * random.nextGaussian(), 360)
                  };
              case 1 ->
                  new double[] {
                    90 - 0.02 * Math.hypot(random.nextGaussian(), random.nextGaussian()),
                    random.nextDouble(-180, 180)
                  };
              default ->
                  new double[] {
                    59.9 + 0.02 * random.nextGaussian(), 10.7 + 0.04 * random.nextGaussian()
                  };
            });
    return rows;
  }

  @Test
  void everyMethodJoinsATownAcrossTheDateLineAndThePole() {
    for (Clusterer method :
        List.<Clusterer>of(
            SpectralBridges.builder().geo(true).build(),
            KMeans.builder().clusters(3).geo(true).build(),
            Dbscan.builder().eps(8000).geo(true).build(),
            Hdbscan.builder().minClusterSize(50).geo(true).build())) {
      assertEquals(
          1,
          Agreement.between(Generators.classes(600, 3), method.fit(towns()).labels())
              .adjustedRandIndex());
    }
  }

  @Test
  void centresAreInDegreesAndTheModelTakesDegrees() {
    KMeansFit fit = KMeans.builder().clusters(3).geo(true).build().fit(towns());
    int[] town = fit.labels();
    assertEquals(-17, fit.centres()[town[0]][0], 0.01);
    assertEquals(180, Math.abs(fit.centres()[town[0]][1]), 0.01);
    assertEquals(90, fit.centres()[town[1]][0], 0.01);
    assertArrayEquals(
        new double[] {59.9, 10.7}, fit.model().profiles(towns()).get(town[2]).mean(), 0.01);
    assertArrayEquals(
        new int[] {town[0], town[0], town[1]},
        fit.model().predict(new double[][] {{-17, -179.9}, {-17, 181}, {90, 33}}));
  }

  /** A degree of a great circle is 111195 metres. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 120})
  void aRadiusIsInMetresAlongTheSurface(double degrees) {
    double[][] two = {{0, 170}, {0, 170 + degrees - 360}};
    assertEquals(
        1,
        Dbscan.builder().eps(111_300 * degrees).minPoints(2).geo(true).build().fit(two).clusters());
    assertEquals(
        0,
        Dbscan.builder()
            .eps(111_100 * degrees - 1)
            .minPoints(2)
            .geo(true)
            .build()
            .fit(two)
            .clusters());
    assertEquals(
        111_195 * degrees,
        Dbscan.builder().minPoints(2).geo(true).build().fit(two).eps(),
        2 + degrees);
  }

  @Test
  void aLatitudeBeyondAPoleIsRefusedByItsRow() {
    double[][] rows = towns();
    BridgeFit fit = SpectralBridges.builder().geo(true).build().fit(rows);
    rows[415][0] = 120;
    for (Executable use :
        List.<Executable>of(
            () -> SpectralBridges.builder().geo(true).build().fit(rows),
            () -> fit.model().predict(rows),
            () -> fit.model().profiles(rows))) {
      Expect.contains(
          assertThrows(IllegalArgumentException.class, use).getMessage(),
          "row 415 (counted from 0): the latitude is 120");
    }
  }
}
