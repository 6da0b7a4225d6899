package dev.spectralbridges.automatic;

import static dev.spectralbridges.testing.Expect.atLeast;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Changes to a table that say nothing about its groups, and so leave the default fit alone. */
class InvarianceProperties {
  /** Rounding changes a layout as another seed would, and that tips the rows on a border. */
  private static final double SAME = 0.95;

  /** Blobs that may overlap, moons or rings, of 40 to 1500 rows. */
  private static double[][] rows(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = (int) (40 * Math.pow(37, random.nextDouble()));
    int d = (int) (2 * Math.pow(15, random.nextDouble()));
    return switch (random.nextInt(4)) {
      case 0 -> Generators.moons(n + 200, seed);
      case 1 -> Generators.rings(n + 400, 2, seed);
      default -> Generators.blobs(n, d, random.nextInt(2, 8), 5 / Math.sqrt(d), seed);
    };
  }

  private static double[][] clearRows(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = (int) (2 * Math.pow(40, random.nextDouble()));
    Scene scene = new Scene(d, seed);
    for (int group = 0, k = random.nextInt(2, 8); group < k; group++) {
      scene.blob(random.nextInt(25, 120), 1, 12.0 * group, 12.0 * random.nextInt(3));
    }
    return scene.rows();
  }

  private static int[] labels(double[][] rows) {
    return Samples.fit(SpectralBridges.builder(), rows).labels();
  }

  private static void assertSame(int[] expected, int[] actual) {
    assertEquals(Arrays.stream(expected).max(), Arrays.stream(actual).max(), "the highest label");
    atLeast(SAME, Samples.ari(expected, actual));
  }

  private static void assertIgnored(long seed, UnaryOperator<double[]> change) {
    double[][] rows = rows(seed);
    double[][] changed = Arrays.stream(rows).map(change).toArray(double[][]::new);
    int[] found = labels(rows);
    assertSame(found, labels(changed));
    // Another k would have several answers that are equally good.
    int k = Arrays.stream(found).max().orElseThrow() + 1;
    assertSame(
        Samples.fit(Samples.clusters(k), rows).labels(),
        Samples.fit(Samples.clusters(k), changed).labels());
  }

  @Property(seed = "1", tries = 20)
  void constantColumns(@ForAll long seed, @ForAll @IntRange(min = 1, max = 90) int more) {
    assertIgnored(
        seed,
        row ->
            DoubleStream.concat(DoubleStream.generate(() -> 7.5).limit(more), Arrays.stream(row))
                .toArray());
  }

  @Property(seed = "2", tries = 20)
  void columnsGivenTwice(@ForAll long seed) {
    assertIgnored(
        seed,
        row -> IntStream.range(0, 2 * row.length).mapToDouble(j -> row[j % row.length]).toArray());
  }

  @Property(seed = "3", tries = 20)
  void scaleAndShift(@ForAll long seed, @ForAll @IntRange(min = -20, max = 20) int power) {
    assertIgnored(
        seed, row -> Arrays.stream(row).map(value -> (value + 100) * Math.pow(7, power)).toArray());
  }

  @Property(seed = "4", tries = 20)
  void rotationIntoMoreColumns(@ForAll long seed, @ForAll @IntRange(max = 20) int more) {
    assertIgnored(seed, row -> Scene.turned(row, row.length + more));
  }

  @Property(seed = "5", tries = 20)
  void theOrderOfTheRows(@ForAll long seed) {
    double[][] rows = rows(seed);
    int[] order = OrderStatistics.order(new SplittableRandom(seed).doubles(rows.length).toArray());
    assertSame(
        Grouping.compose(order, labels(rows)),
        labels(Arrays.stream(order).mapToObj(row -> rows[row]).toArray(double[][]::new)));
  }

  @Property(seed = "6", tries = 30)
  void nearCopies(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 10) int copies,
      @ForAll @IntRange(min = 3, max = 9) int digits) {
    double[][] rows = clearRows(seed);
    SplittableRandom random = new SplittableRandom(seed);
    double[][] copied = new double[copies * rows.length][];
    Arrays.setAll(
        copied,
        at ->
            Arrays.stream(rows[at % rows.length])
                .map(value -> value + random.nextGaussian() * Math.pow(0.1, digits))
                .toArray());
    assertSame(labels(rows), Arrays.copyOf(labels(copied), rows.length));
  }
}
