package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hard inputs that are made from the public data. */
class PublicScenesTest {
  private static double[][] read(String name) throws IOException {
    try (DataFile file = DataFile.read(Expect.data(name + ".npy"))) {
      return IntStream.range(0, file.matrix().rows())
          .mapToObj(file.matrix()::row)
          .toArray(double[][]::new);
    }
  }

  private static int[] classes(String name) throws IOException {
    return Arrays.stream(read(name + "-labels"))
        .mapToInt(row -> (int) Math.round(row[0]))
        .toArray();
  }

  /** Draws rows of some of the classes. */
  private static double[][] draw(
      double[][] rows, int[] classes, int k, int n, SplittableRandom random) {
    Set<Integer> chosen =
        random.ints(0, 77).distinct().limit(k).boxed().collect(Collectors.toSet());
    return random
        .ints(0, rows.length)
        .filter(row -> chosen.contains(classes[row]))
        .distinct()
        .limit(n)
        .mapToObj(row -> rows[row])
        .toArray(double[][]::new);
  }

  private static int clusters(double[][] rows) {
    return Samples.fit(SpectralBridges.builder(), rows).clusters();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noisyCopiesOfTextsHaveAboutTheClustersOfTheTexts(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] texts = draw(read("text/banking77"), classes("text/banking77"), 12, 500, random);
    double[][] copies = new double[5000][];
    Arrays.setAll(
        copies,
        at ->
            Arrays.stream(texts[at % 500])
                .map(value -> value + random.nextDouble(-0.04, 0.04))
                .toArray());
    assertEquals(clusters(texts), clusters(copies), 3);
  }

  @Test
  void thirtyTextsOfAFewIntentsAreCounted() throws IOException {
    double[][] rows = read("text/banking77");
    int[] classes = classes("text/banking77");
    SplittableRandom random = new SplittableRandom(1);
    atLeast(
        30,
        (double)
            IntStream.range(0, 40)
                .map(at -> clusters(draw(rows, classes, 3 + at % 4, 30, random)))
                .filter(k -> k >= 3 && k <= 6)
                .count());
  }

  @Test
  void fortyFacesAreAboutFortyClusters() throws IOException {
    assertEquals(40, clusters(read("fields/image-orl")), 12);
  }

  @Test
  void gapsByChanceDoNotCutTheRingsOfImpossible() throws IOException {
    try (DataFile file = DataFile.read(Expect.data("paper/impossible.csv"))) {
      double[][] rows =
          IntStream.range(0, file.matrix().rows())
              .mapToObj(row -> Arrays.copyOf(file.matrix().row(row), 2))
              .toArray(double[][]::new);
      for (int seed = 0; seed < 6; seed++) {
        assertEquals(7, Samples.fit(SpectralBridges.builder().seed(seed), rows).clusters());
      }
    }
  }

  @Test
  void twoSeedsDoEquallyWellOnAHundredGroups() throws IOException {
    String name = "fields/large-birch1";
    double[][] rows = read(name);
    SpectralBridges.Builder options = SpectralBridges.builder();
    int[] classes = classes(name);
    assertEquals(
        Samples.ari(classes, Samples.fit(options.seed(0), rows).labels()),
        Samples.ari(classes, Samples.fit(options.seed(1), rows).labels()),
        0.05);
  }
}
