package dev.spectralbridges.kernels.simd;

import static dev.spectralbridges.testing.Samples.flat;
import static dev.spectralbridges.testkit.Generators.blobs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Movement;
import dev.spectralbridges.kernels.cells.Neighbourhoods;
import dev.spectralbridges.kernels.cells.Screen;
import dev.spectralbridges.kernels.cells.Surroundings;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.testing.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** The kernel in use against the scalar kernel and against definitions, at odd sizes. */
@Tag("every-kernel")
class KernelProperties {
  private static final Workers WORKERS = new Workers(1, null);

  @Example
  void theKernelUnderTestIsTheOneMeant() {
    String asked = System.getProperty("spectralbridges.kernel", "vector-");
    boolean tooWide = asked.equals("vector-256") && VectorKernel.hardwareBits() < 256;
    assertTrue(Kernels.name().startsWith(tooWide ? "scalar" : asked), Kernels.name());
  }

  @Example
  void aProviderGivesEveryFamilyInOneKind() {
    for (Kernels provider : List.of(Kernels.SCALAR, Kernels.CHOSEN)) {
      boolean scalar = provider == Kernels.SCALAR || Kernels.name().equals("scalar");
      for (Object kernel :
          List.of(
              provider.panels(),
              provider.table(),
              provider.gaussian(),
              provider.shift(),
              provider.walk())) {
        String name = kernel.getClass().getSimpleName();
        assertTrue(name.startsWith(scalar ? "Scalar" : "Vector"), name);
      }
    }
  }

  private static void assertSameOnBoth(Function<Kernel, float[]> work) {
    assertArrayEquals(work.apply(new ScalarKernel()), work.apply(Kernels.ACTIVE));
  }

  @Property(seed = "1")
  void dotsAndDistancesEqualScalar(
      @ForAll @IntRange(min = 1, max = 70) int d,
      @ForAll @IntRange(min = 1, max = 100) int m,
      @ForAll @IntRange(min = 1, max = 12) int n) {
    float[] rows = flat(blobs(12, d, 2, 1, n));
    float[] centres = flat(blobs(m, d, 1, 0, d));
    assertSameOnBoth(
        kernel -> {
          Panels panels = new Panels(kernel, centres, m, d);
          float[] out = new float[12 * panels.norms.length];
          float[] all = new float[(n + 2) * m];
          kernel.dots(rows, 0, n, panels, out);
          for (int r = 0; r < n; r++) {
            System.arraycopy(out, r * panels.padded, all, r * m, m);
          }
          kernel.dotsOfOne(rows, panels, out);
          System.arraycopy(out, 0, all, n * m, m);
          kernel.distances(rows, d, panels, out, 3);
          System.arraycopy(out, 3, all, (n + 1) * m, m);
          return all;
        });
    float expected = new ScalarKernel().distance(rows, d, centres, 0, d);
    assertEquals(expected, Kernels.ACTIVE.distance(rows, d, centres, 0, d), 1e-5 * expected);
  }

  @Property(seed = "1")
  void scalarDotsReadThePanelsOfTheKernelInUse(
      @ForAll @IntRange(min = 1, max = 70) int d, @ForAll @IntRange(min = 1, max = 100) int m) {
    float[] rows = flat(blobs(Kernel.TILE_ROWS, d, 2, 1, m));
    Panels panels = new Panels(Kernels.ACTIVE, flat(blobs(m, d, 1, 0, d)), m, d);
    assertSameOnBoth(
        kernel -> {
          float[] out = new float[Kernel.TILE_ROWS * panels.padded];
          kernel.dots(rows, 0, Kernel.TILE_ROWS, panels, out);
          return out;
        });
  }

  @Property(seed = "2")
  void seedingStepsEqualScalar(
      @ForAll @IntRange(min = 1, max = 40) int d, @ForAll @IntRange(min = 1, max = 128) int n) {
    float[] points = flat(blobs(n, d, 2, 1, n));
    float[] candidates = flat(blobs(Kernel.CANDIDATES, d, 1, 0, d));
    assertSameOnBoth(
        kernel -> {
          Panels panels = new Panels(kernel, points, n, d);
          float[] current = new float[128];
          Arrays.fill(current, 0, n, 3f * d);
          float[][] trial = new float[Kernel.CANDIDATES][128];
          kernel.tryCandidates(candidates, 0, panels, 0, panels.padded, current, trial);
          float[] all = new float[Kernel.CANDIDATES * 129];
          for (int c = 0; c < Kernel.CANDIDATES; c++) {
            System.arraycopy(trial[c], 0, all, c * 129, 128);
            all[c * 129 + 128] = kernel.weightedSum(trial[c], current, 0, 128, new float[16]);
          }
          return all;
        });
  }

  @Property(seed = "3")
  void bridgeSumsEqualScalar(
      @ForAll @IntRange(min = 1, max = 20) int count, @ForAll @IntRange(max = 63) int own) {
    float[] dots = flat(blobs(count, 64, 1, 0, own));
    float[] inverse = flat(Samples.map(blobs(1, 64, 1, 0, count), Math::abs));
    assertSameOnBoth(
        kernel -> {
          float[] sums = new float[64];
          kernel.bridgeSums(count % 2 == 0, dots, count, 64, own, inverse, inverse, sums);
          return sums;
        });
  }

  /** Rounded values make exact ties; a wide spread makes the expanded form cancel. */
  @Property(seed = "4", tries = 120)
  void everySearchFindsTheNearestCentre(
      @ForAll @IntRange(min = 1, max = 37) int d,
      @ForAll @IntRange(min = 1, max = 90) int m,
      @ForAll @IntRange(min = 1, max = 70) int n,
      @ForAll @IntRange(max = 5) int digits,
      @ForAll boolean rounded) {
    double[][] all = blobs(n + m, d, 3, Math.pow(10, digits), n);
    all = Samples.map(all, value -> rounded ? Math.rint(value) : (float) value);
    double[][] centreRows = Arrays.copyOfRange(all, n, n + m);
    float[] rows = flat(Arrays.copyOf(all, n));
    Centres centres = new Centres(flat(centreRows), d);
    int[] cells = new int[n];
    centres.assign(Points.of(rows, d), cells, WORKERS);
    for (int i = 0; i < n; i++) {
      int nearest = 0;
      for (int l = 1; l < m; l++) {
        double distance = Samples.squaredDistance(all[i], centreRows[l]);
        nearest = distance < Samples.squaredDistance(all[i], centreRows[nearest]) ? l : nearest;
      }
      assertEquals(nearest, cells[i]);
      assertEquals(nearest, centres.nearest(rows, i * d, centres.newDistances()));
    }
  }

  @Property(seed = "6")
  void neighbourhoodsChangeNoAssignment(
      @ForAll @IntRange(min = 1, max = 4) int d, @ForAll long seed) {
    double[][] rows = Samples.map(blobs(400, d, 3, 3, seed), value -> Math.rint(4 * value));
    Points points = Points.of(flat(rows), d);
    int[] cells = new int[400];
    new Centres(flat(Arrays.copyOf(rows, 60)), d).assign(points, cells, WORKERS);
    Centres moved =
        new Centres(flat(Samples.map(Arrays.copyOf(rows, 60), value -> value + value % 3)), d);
    int[] plain = new int[400];
    moved.assign(points, plain, WORKERS);
    Neighbourhoods.reassign(points, moved, cells, WORKERS);
    assertArrayEquals(plain, cells);
  }

  @Property(seed = "7")
  void skippingCentresThatStandStillChangesNoAssignment(
      @ForAll @IntRange(min = 1, max = 70) int d, @ForAll long seed) {
    double[][] rows = Samples.map(blobs(700, d, 3, 3, seed), Math::rint);
    Points points = Points.of(flat(rows), d);
    double[][] after = Arrays.copyOf(rows, 60);
    for (int l = 0; l < after.length; l += 4) {
      after[l] = rows[100 + l];
    }
    after[1] = Samples.map(after, value -> value + 1)[1];
    Centres before = new Centres(flat(Arrays.copyOf(rows, 60)), d);
    Centres moved = new Centres(flat(after), d);
    int[] cells = new int[700];
    int[] plain = new int[700];
    before.assign(points, cells, WORKERS);
    moved.assign(points, plain, WORKERS);
    new Movement(before, moved).reassign(points, cells, WORKERS);
    assertArrayEquals(plain, cells);
  }

  /** Whole numbers make ties and repeated centres; the scales reach underflow and overflow. */
  @Property(seed = "8", tries = 150)
  void searchingTheSurroundingsChangesNoAssignment(
      @ForAll @IntRange(min = 1, max = 70) int d,
      @ForAll @IntRange(min = 1, max = 200) int m,
      @ForAll @IntRange(min = -3, max = 3) int scale,
      @ForAll long seed) {
    double unit = Math.scalb(1.0, 24 * scale - 10);
    double[][] rows = Samples.map(blobs(900, d, 9, 6, seed), value -> unit * Math.rint(value));
    Points points = Points.of(flat(rows), d);
    int[] cells = new int[900];
    new Centres(flat(Arrays.copyOf(rows, m)), d).assign(points, cells, WORKERS);
    double[][] after = Arrays.copyOf(rows, m);
    for (int l = 0; l < m; l += 3) {
      after[l] = rows[200 + l % 50];
    }
    Centres moved = new Centres(flat(after), d);
    int[] plain = new int[900];
    moved.assign(points, plain, WORKERS);
    new Surroundings(points, moved).reassign(cells, WORKERS);
    assertArrayEquals(plain, cells);
  }

  @Example
  void theScreenChangesNoAssignment() {
    int d = 203;
    double[][] rows = Samples.map(Samples.lowRank(4201, d, 5), Math::rint);
    Points points = Points.of(flat(rows), d);
    Screen screen = Screen.ifWorthwhile(points, 131, WORKERS);
    assertNotNull(screen);
    int[] screened = new int[points.count()];
    Arrays.fill(screened, -1);
    // The second set starts from the cells of the first, and has every centre twice.
    double[][] twice = new double[131][];
    Arrays.setAll(twice, l -> rows[200 + l % 66]);
    for (double[][] chosen : List.of(Arrays.copyOf(rows, 131), twice)) {
      Centres centres = new Centres(flat(chosen), d);
      int[] plain = new int[points.count()];
      centres.assign(points, plain, WORKERS);
      screen.assign(centres, screened, WORKERS);
      assertArrayEquals(plain, screened);
    }
  }

  @Property(seed = "5", tries = 200)
  void selectionEqualsSorting(
      @ForAll @IntRange(min = 1, max = 60) int n, @ForAll @IntRange(max = 59) int rank) {
    double[] values = Samples.map(blobs(1, n, 1, 1, rank), value -> Math.rint(value) + 0.0)[0];
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    assertEquals(sorted[rank % n], OrderStatistics.kthSmallest(values, rank % n));
  }
}
