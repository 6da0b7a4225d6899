package dev.spectralbridges.kernels.cells;

import static dev.spectralbridges.testing.Samples.flat;
import static dev.spectralbridges.testkit.Generators.blobs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

class KMeansProperties {
  private static final Workers WORKERS = new Workers(1, null);

  private static Tessellation refine(Points points, float[] seeds, int iterations) {
    int cells = seeds.length / points.columns();
    return new Tessellator(points, cells, WORKERS).refine(seeds, cells, iterations, done -> {});
  }

  @Property(seed = "1")
  void lloydNeverRaisesTheInertia(
      @ForAll @IntRange(min = 1, max = 9) int d,
      @ForAll @IntRange(min = 1, max = 30) int m,
      @ForAll long seed) {
    Points points = Points.of(flat(blobs(200, d, 3, 3, seed)), d);
    float[] seeds = new Tessellator(points, m, WORKERS).seed(m, 200, new SplittableRandom(seed));
    double before = Double.POSITIVE_INFINITY;
    for (int iterations = 0; iterations < 8; iterations++) {
      double inertia = refine(points, seeds, iterations).inertia(points, WORKERS);
      assertTrue(inertia <= before * (1 + 1e-9), inertia + " after " + before);
      before = inertia;
    }
  }

  /** Small integers tie often. Far from the origin, or beside a far row, dot products cancel. */
  private static float[] hardValues(int n, int d, Random random) {
    boolean ties = random.nextBoolean();
    float offset = random.nextInt(3) == 0 ? 1000 : 0;
    int scale = random.nextInt(3) == 0 ? random.nextInt(-75, 30) : 0;
    float[] values = new float[n * d];
    for (int i = 0; i < values.length; i++) {
      float value = (float) (ties ? random.nextInt(3) : random.nextGaussian());
      values[i] = Math.scalb(offset + (i % d < 2 ? value : (float) Math.rint(value / 2)), scale);
    }
    for (int far = random.nextInt(3); far > 0; far--) {
      values[random.nextInt(values.length)] = Math.scalb(1f, random.nextInt(10, 50));
    }
    return values;
  }

  @Property(tries = 200, seed = "2")
  @Tag("every-kernel")
  void marginsFindTheNearestCentreHoweverTheCentresMove(
      @ForAll @IntRange(min = 5, max = 40) int d,
      @ForAll @IntRange(min = 1, max = 32) int m,
      @ForAll long seed) {
    Random random = new Random(seed);
    float[] values = hardValues(300, d, random);
    Margins margins = new Margins(Points.of(values, d));
    float[] places = Arrays.copyOf(values, m * d);
    int[] all = IntStream.range(0, m).toArray();
    int[] cells = new int[300];
    for (int step = 0; step < 25; step++) {
      Centres centres = new Centres(places.clone(), d);
      margins.assign(centres, cells, WORKERS);
      for (int point = 0; point < cells.length; point++) {
        assertEquals(centres.nearestAmong(values, point * d, all, m), cells[point]);
      }
      // Straight towards a row or away from it, where the bound is tight.
      int row = random.nextInt(300);
      for (int moves = random.nextInt(4); moves > 0; moves--) {
        int centre = random.nextInt(m);
        float share =
            Math.scalb(random.nextBoolean() ? 1f : -0.5f, -random.nextInt(6) * random.nextInt(5));
        for (int j = 0; j < d; j++) {
          places[centre * d + j] += share * (values[row * d + j] - places[centre * d + j]);
        }
      }
    }
  }

  @Property(tries = 20, seed = "3")
  @Tag("every-kernel")
  void marginsDoNotChangeARun(@ForAll long seed, @ForAll boolean weighted) {
    Random random = new Random(seed);
    int n = 7000;
    int d = random.nextInt(5, 12);
    int m = random.nextInt(10, 33);
    float[] values = hardValues(n, d, random);
    double[] weights = random.doubles(n, -20, 20).map(Math::exp).toArray();
    Points points = Points.of(values, d).weighted(weighted ? weights : null);
    // Two seeds are missing, so that empty cells are filled.
    float[] seeds = Arrays.copyOf(values, (m - 2) * d);
    Tessellation plain = new Tessellator(points, m, WORKERS).refine(seeds, m, 40, _ -> {});
    try (Workers three = new Workers(3, null)) {
      Tessellation bounded =
          new Tessellator(points.copied(), m, three).converge(new Lloyd(seeds, m, d, 40, _ -> {}));
      assertArrayEquals(plain.centres().values(), bounded.centres().values());
      assertArrayEquals(plain.cellOfPoint(), bounded.cellOfPoint());
    }
  }

  @Example
  void probesBetweenLargeCentresGoToTheNearer() {
    for (int d : new int[] {1, 8}) {
      float[] centres = new float[2 * d];
      centres[0] = 100_000;
      centres[d] = 100_001;
      float[] probes = new float[100 * d];
      int[] expected = new int[100];
      for (int i = 0; i < 100; i++) {
        probes[i * d] = (float) (100_000 + (i + 0.5) / 100);
        expected[i] = i / 50;
      }
      int[] cells = new int[100];
      new Centres(centres, d).assign(Points.of(probes, d), cells, WORKERS);
      assertArrayEquals(expected, cells);
    }
  }

  @Example
  void twentyMillionTermsAreSummedExactly() {
    float[] values = new float[20_000_000];
    for (int i = 0; i < values.length; i++) {
      values[i] = 1 - 2 * (i % 2);
    }
    Points points = Points.of(values, 1);
    assertEquals(2e7, refine(points, new float[] {1}, 5).inertia(points, WORKERS));
  }

  @Example
  void aDrawJustBelowOnePicksARowOfPositiveWeight() {
    float[] values = new float[100_002];
    Arrays.fill(values, 1);
    values[0] = 0;
    values[1] = 4096;
    Seeding seeding = new Seeding(Points.of(values, 1), values);
    // All bits set: the largest double below 1, every time.
    int[] seeds = seeding.choose(5, () -> -1L, WORKERS);
    assertArrayEquals(new int[] {100_001, 1, 0}, seeds);
  }

  @Example
  void aStrayCentreIsBroughtBack() {
    Random random = new Random(1);
    float[] values = new float[600];
    for (int i = 0; i < values.length; i++) {
      values[i] = 100 + random.nextFloat();
    }
    Points points = Points.of(values, 2);
    Tessellation result = refine(points, new float[] {100, 100, 101, 101, 1000, 1000}, 10);
    assertEquals(3, Arrays.stream(result.masses(points)).filter(mass -> mass > 0).count());
    for (float value : result.centres().values()) {
      assertTrue(value >= 100 && value <= 101);
    }
  }

  @Example
  void cellsAreThoseOfTheFinalCentres() {
    Points points = Points.of(new float[] {1, 2, 3}, 1);
    for (int iterations : new int[] {1, 10}) {
      Tessellation result = refine(points, new float[] {4, 0, 1}, iterations);
      int[] predicted = new int[3];
      result.centres().assign(points, predicted, WORKERS);
      assertArrayEquals(predicted, result.cellOfPoint());
      assertEquals(3, Arrays.stream(predicted).distinct().count());
    }
  }

  @Example
  void onlyGroupsThatLieApartAreSearchedByTheirSurroundings() {
    for (int groups : new int[] {1, 25}) {
      double[][] rows = blobs(40_000, 48, groups, 20, 1);
      Points points = Points.of(flat(rows), 48);
      Tessellation cells = refine(points, flat(Arrays.copyOf(rows, 300)), 2);
      assertEquals(
          groups > 1,
          new Surroundings(points, cells.centres()).costLessThan(1, cells.cellOfPoint()));
      assertArrayEquals(
          Tessellation.of(points, cells.centres(), WORKERS).cellOfPoint(), cells.cellOfPoint());
    }
  }

  @Example
  void cellsBeyondTheDistinctPointsAreDropped() {
    Points points = Points.of(new float[] {1, 1, 1, 5}, 1);
    assertArrayEquals(
        new float[] {1, 5}, refine(points, new float[] {1, 1, 1}, 3).centres().values());
  }
}
