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
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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
