package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * k-means on one set of points of positive weight: greedy k-means++, then Lloyd's iterations.
 * Several runs may share one instance, at the same time too.
 */
public final class Tessellator {
  /** With no more pairs of a point and a centre, and no more values, a run is small. */
  private static final int FEW_PAIRS = 1 << 16;

  private static final int FEW_VALUES = 1 << 18;

  private final Points points;
  private final Workers workers;
  private final @Nullable Screen screen;

  /** Made by the first small run. Two threads may each make one. */
  private @Nullable PackedRows packed;

  /** Prepares for runs of up to {@code mostCells} cells. */
  public Tessellator(Points points, int mostCells, Workers workers) {
    this.points = points;
    this.workers = workers;
    screen = Screen.ifWorthwhile(points, mostCells, workers);
  }

  /** Returns the run of lowest inertia among several from seeds of their own, for small inputs. */
  public static Tessellation bestOf(
      int starts, Points points, int cells, SplittableRandom random, Workers workers) {
    Tessellator kMeans = new Tessellator(points, 0, workers);
    Seeding seeding = new Seeding(points, points.toArray());
    SplittableRandom[] randoms = new SplittableRandom[starts];
    Arrays.setAll(randoms, start -> random.split());
    Tessellation[] runs = new Tessellation[starts];
    double[] inertias = new double[starts];
    workers.forEach(
        starts,
        start -> {
          float[] seeds = points.select(seeding.choose(cells, randoms[start], workers)).toArray();
          runs[start] = kMeans.refine(seeds, cells, 100, done -> {});
          inertias[start] = runs[start].inertia(points, workers);
        });
    int best = 0;
    for (int start = 1; start < starts; start++) {
      best = inertias[start] < inertias[best] ? start : best;
    }
    return runs[best];
  }

  /** Returns at most {@code cells} row-major seeds, chosen among {@code sampleSize} points. */
  public float[] seed(int cells, int sampleSize, RandomGenerator random) {
    Points sample = points.sample(sampleSize, random);
    float[] coordinates = screen == null ? sample.toArray() : screen.coordinates(sample, workers);
    return sample.select(new Seeding(sample, coordinates).choose(cells, random, workers)).toArray();
  }

  /** Makes a {@link Lloyd} run of at most this many iterations. */
  public Tessellation refine(float[] seeds, int cells, int iterations, IntConsumer progress) {
    return finish(new Lloyd(seeds, cells, points.columns(), iterations, progress));
  }

  /** Takes a run to its end, which is an assignment to the final centres. */
  public Tessellation finish(Lloyd run) {
    return finish(run, false);
  }

  /** Does {@link #finish} for a long run, which {@link Margins} speed up at 8 bytes a point. */
  public Tessellation converge(Lloyd run) {
    return finish(run, true);
  }

  private Tessellation finish(Lloyd run, boolean isLong) {
    int d = points.columns();
    long cells = run.values().length / d;
    if (d > Kernel.NARROW
        && points.count() * cells <= FEW_PAIRS
        && (long) points.count() * d <= FEW_VALUES) {
      return new SmallPasses(run).finish();
    }
    Margins margins = isLong && Margins.payFor((int) cells, d) ? new Margins(points) : null;
    Passes passes = new Passes(run.centres(), margins);
    while (run.advance(passes)) {
      passes.moveTo(run.centres());
    }
    return passes.cells;
  }

  /** The assignments of a small run, which lay no centres out. */
  private final class SmallPasses implements Lloyd.Pass {
    private final Lloyd run;
    private final int[] cellOfPoint = new int[points.count()];
    private final CellSums sums;

    SmallPasses(Lloyd run) {
      this.run = run;
      sums = new CellSums(points, cells());
    }

    Tessellation finish() {
      PackedRows rows = packed;
      if (rows == null) {
        rows = new PackedRows(points.toArray(), points.columns());
        packed = rows;
      }
      PackedRows.Search search = rows.new Search();
      do {
        workers.checkpoint();
        search.assign(run.values(), cellOfPoint);
      } while (run.advance(this));
      return new Tessellation(run.centres(), cellOfPoint);
    }

    private int cells() {
      return run.values().length / points.columns();
    }

    @Override
    public boolean[] occupied() {
      return Tessellator.occupied(cellOfPoint, cells());
    }

    @Override
    public float[] farthest(int count) {
      return new Tessellation(run.centres(), cellOfPoint).farthest(points, count, workers);
    }

    @Override
    public float[] means() {
      return sums.means(cellOfPoint, cells(), workers);
    }
  }

  private static boolean[] occupied(int[] cellOfPoint, int cells) {
    boolean[] occupied = new boolean[cells];
    for (int point = 0, left = cells; left > 0 && point < cellOfPoint.length; point++) {
      left -= occupied[cellOfPoint[point]] ? 0 : 1;
      occupied[cellOfPoint[point]] = true;
    }
    return occupied;
  }

  /** The assignments of one run, each of which starts from the last. */
  private final class Passes implements Lloyd.Pass {
    private final int[] cellOfPoint = new int[points.count()];
    private final CellSums sums;
    private final @Nullable Margins margins;
    private Tessellation cells;

    Passes(Centres start, @Nullable Margins margins) {
      this.margins = margins;
      sums = new CellSums(points, start.count());
      cells = assign(start, null);
    }

    void moveTo(Centres centres) {
      cells = assign(centres, centres.count() == cells.cells() ? cells.centres() : null);
    }

    private Tessellation assign(Centres centres, @Nullable Centres before) {
      if (margins != null) {
        margins.assign(centres, cellOfPoint, workers);
        return new Tessellation(centres, cellOfPoint);
      }
      if (before == null) {
        Arrays.fill(cellOfPoint, -1);
      }
      Movement movement = before == null ? null : new Movement(before, centres);
      Surroundings surroundings = new Surroundings(points, centres);
      if (screen != null) {
        screen.assign(centres, cellOfPoint, workers);
      } else if (movement != null
          && surroundings.costLessThan(movement.pays() ? movement.shareOfWork() : 1, cellOfPoint)) {
        surroundings.reassign(cellOfPoint, workers);
      } else if (movement != null && movement.pays()) {
        movement.reassign(points, cellOfPoint, workers);
      } else if (before != null && Neighbourhoods.payFor(points)) {
        Neighbourhoods.reassign(points, centres, cellOfPoint, workers);
      } else {
        centres.assign(points, cellOfPoint, workers);
      }
      return new Tessellation(centres, cellOfPoint);
    }

    @Override
    public boolean[] occupied() {
      return Tessellator.occupied(cellOfPoint, cells.cells());
    }

    @Override
    public float[] farthest(int count) {
      return cells.farthest(points, count, workers);
    }

    @Override
    public float[] means() {
      return sums.means(cellOfPoint, cells.cells(), workers);
    }
  }
}
