package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Samples.clusters;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** What the default fit promises for any data. */
class DefaultFitProperties {
  @Property(seed = "1", tries = 200)
  void groupsThatEmptySpaceSeparatesAreFound(
      @ForAll @IntRange(min = 2, max = 7) int k,
      @ForAll @IntRange(min = 1, max = 100) int columns,
      @ForAll long seed) {
    Scene scene = new Scene(columns, seed);
    SplittableRandom random = scene.random();
    for (int group = 0; group < k; group++) {
      int size = (int) (3 * Math.pow(300, random.nextDouble()));
      double deviation = random.nextInt(5) == 0 ? 0 : Math.pow(100, -random.nextDouble());
      double[] centre = new double[columns];
      centre[group % columns] = 100 * Math.sqrt(columns) * (group + 1);
      double[][] places = new double[Math.max(1, size / (1 + random.nextInt(3)))][];
      Arrays.setAll(places, _ -> scene.around(deviation, centre));
      scene.group(
          size, IntStream.range(0, size).mapToObj(i -> places[i % places.length]).iterator()::next);
    }
    assertEquals(1, scene.ariWithK());
  }

  @Property(seed = "2", tries = 100)
  void oneOrTwoLoneRowsNeverTakeACluster(
      @ForAll @IntRange(min = 2, max = 4) int k,
      @ForAll @IntRange(min = 1, max = 80) int columns,
      @ForAll @IntRange(min = 30, max = 600) int size,
      @ForAll long seed) {
    Scene scene = new Scene(columns, seed);
    for (int group = 0; group < k; group++) {
      scene.blob(size, 1, (10 + Math.sqrt(columns)) * group);
    }
    double distance = Math.pow(10, scene.random().nextDouble(2.3, 6));
    scene.stray(-distance);
    if (scene.random().nextBoolean()) {
      scene.stray(scene.random().nextBoolean() ? distance : -distance - 1);
    }
    atLeast(0.97, scene.ariWithK());
  }

  /** Rows on a coarse grid tie and repeat, which is where searches and trees go wrong. */
  @Property(seed = "3", tries = 300)
  void everyClusterGetsRowsThatTheModelLabelsAlike(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = (int) Math.pow(2500, random.nextDouble());
    int d = (int) Math.pow(90, random.nextDouble());
    double step = Math.pow(10, random.nextDouble(-2, 0.7));
    double[][] rows =
        Samples.map(
            Generators.blobs(n, d, 1 + random.nextInt(6), random.nextDouble(8), seed),
            value -> Math.rint(value / step) + 0.0);
    long distinct = Arrays.stream(rows).map(Arrays::toString).distinct().count();
    int k = (int) Math.pow((double) Math.min(distinct, 60) + 1, random.nextDouble());
    double[] weights = random.doubles(n).map(u -> seed % 3 == 0 ? Math.pow(1e6, u) : 1).toArray();
    try (Matrix points = Matrix.copyOf(rows)) {
      BridgeFit fit = clusters(k).seed(seed).build().fit(points, weights);
      assertEquals(k, Arrays.stream(fit.labels()).distinct().count());
      assertArrayEquals(fit.labels(), fit.model().predict(points));
      assertTrue(fit.trust() >= 0 && fit.trust() <= 1, "trust " + fit.trust());
    }
  }
}
