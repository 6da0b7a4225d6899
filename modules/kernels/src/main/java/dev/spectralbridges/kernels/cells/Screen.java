package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Subspace;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Skips most distances in wide data, and changes no result.
 *
 * <p>A point's sketch is its coordinates in a leading principal subspace, followed by the length of
 * the rest. By Cauchy-Schwarz the dot product of two sketches is at least that of the points, which
 * gives a lower bound on their distance at a fraction of the cost. Only the centres whose bound is
 * below the best distance so far are measured in full. The bound needs no history, so it serves the
 * first iteration and every tessellation of a consensus alike.
 */
public final class Screen {
  private static final Kernel KERNEL = TieredKernel.INSTANCE;
  private static final int FEWEST_COLUMNS = 192;
  private static final int FEWEST_CELLS = 96;
  private static final int SAMPLE = 1024;
  private static final int ITERATIONS = 2;

  /** The share of the variance that the subspace must hold. */
  private static final double ENOUGH_VARIANCE = 0.7;

  /** A distance measured alone costs about this many measured in tiles. */
  private static final int COST_OF_ONE = 6;

  private final Points points;
  private final LinearMap basis;
  private final int width;
  private final float slack;
  private final float[] origin;

  /** The sketches of each block of points, if the heap has room to keep them. */
  private final @Nullable Sketches[] kept;

  private final boolean keeps;

  private Screen(Points points, LinearMap basis) {
    this.points = points;
    this.basis = basis;
    width = basis.outputs() + 1;
    // Covers the rounding of the basis, the projections, the norms and the dot products.
    slack = 0x1p-23f * (points.columns() + width) * (float) Math.sqrt(width);
    origin = new float[points.columns()];
    keeps = 4L * (width + 1) * points.count() < Runtime.getRuntime().maxMemory() / 8;
    kept = new Sketches[points.blocks()];
  }

  /** Returns a screen, or null if the data are too narrow, small or even for one to pay. */
  public static @Nullable Screen ifWorthwhile(Points points, int cells, Workers workers) {
    if (points.columns() < FEWEST_COLUMNS || cells < FEWEST_CELLS || points.count() < 4 * SAMPLE) {
      return null;
    }
    SplittableRandom random = new SplittableRandom(0);
    Points unweighted = points.weighted(null);
    int size = points.columns() < 512 ? 32 : 64;
    LinearMap basis = Subspace.of(unweighted.sample(SAMPLE, random), size, ITERATIONS, workers);
    Points check = unweighted.sample(SAMPLE / 4, random);
    if (!(energy(basis.applyToAll(check, workers)) > ENOUGH_VARIANCE * energy(check.toArray()))) {
      return null;
    }
    Screen screen = new Screen(points, basis);
    if (screen.keeps) {
      workers.forEach(
          points.blocks(),
          points::newBlock,
          (rows, block) -> screen.kept[block] = screen.sketch(rows, points.loadBlock(block, rows)));
    }
    return screen;
  }

  private static double energy(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += (double) value * value;
    }
    return sum;
  }

  /** Returns the row-major coordinates of some points in the subspace. */
  float[] coordinates(Points some, Workers workers) {
    return basis.applyToAll(some, workers);
  }

  /** Row-major sketches, and squared norms lowered by the slack. */
  private static final class Sketches {
    final float[] values;
    final float[] norms;

    Sketches(int count, int width) {
      values = new float[Panels.roundUp(count, Kernel.TILE_ROWS) * width];
      norms = new float[count];
    }
  }

  private Sketches sketch(float[] rows, int count) {
    float[] projected = new float[points.blockRows() * basis.room()];
    basis.apply(rows, count, projected);
    return sketch(rows, count, projected);
  }

  private Sketches sketch(float[] rows, int count, float[] projected) {
    int d = points.columns();
    int size = width - 1;
    Sketches sketches = new Sketches(count, width);
    for (int r = 0; r < count; r++) {
      float norm = KERNEL.distance(rows, r * d, origin, 0, d);
      float inside = KERNEL.distance(projected, r * size, origin, 0, size);
      System.arraycopy(projected, r * size, sketches.values, r * width, size);
      sketches.values[r * width + size] =
          (float) Math.sqrt(Math.max(0, norm - inside) + slack * norm);
      sketches.norms[r] = (1 - slack) * norm;
    }
    return sketches;
  }

  /** Replaces each point's last cell, or −1, by its nearest centre. */
  public void assign(Centres centres, int[] cells, Workers workers) {
    int m = centres.count();
    float[] projected = coordinates(Points.of(centres.values(), points.columns()), workers);
    Sketches sketches = sketch(centres.values(), m, projected);
    Panels panels = new Panels(KERNEL, sketches.values, m, width);
    float[] norms = panels.penalty.clone();
    System.arraycopy(sketches.norms, 0, norms, 0, m);
    workers.forEach(
        points.blocks(),
        () -> new Pass(centres, panels, norms),
        (pass, block) -> pass.assign(block, cells));
  }

  private final class Pass {
    private final Centres centres;
    private final Panels sketches;
    private final float[] norms;
    private final Centres.Search full;
    private final float[] rows;
    private final float[] dots;
    private final int[] candidates;
    private final int[] deferred = new int[points.blockRows()];
    private final int[] found = new int[points.blockRows()];

    Pass(Centres centres, Panels sketches, float[] norms) {
      this.centres = centres;
      this.sketches = sketches;
      this.norms = norms;
      full = centres.new Search(points.blockRows());
      rows = full.rows;
      dots = new float[Kernel.TILE_ROWS * sketches.padded];
      candidates = new int[sketches.padded];
    }

    void assign(int block, int[] cells) {
      int d = points.columns();
      int at = block * points.blockRows();
      int count = points.loadBlock(block, rows);
      Sketches own = kept[block] == null ? sketch(rows, count) : kept[block];
      int waiting = 0;
      for (int r = 0; r < count; r++) {
        int inTile = r % Kernel.TILE_ROWS;
        if (inTile == 0) {
          KERNEL.dots(own.values, r, Math.min(Kernel.TILE_ROWS, count - r), sketches, dots);
        }
        cells[at + r] = nearest(r * d, inTile * sketches.padded, own.norms[r], cells[at + r]);
        if (cells[at + r] < 0) {
          System.arraycopy(rows, r * d, rows, waiting * d, d);
          deferred[waiting++] = at + r;
        }
      }
      full.assign(waiting, found, 0);
      for (int i = 0; i < waiting; i++) {
        cells[deferred[i]] = found[i];
      }
    }

    /** Returns the nearest centre, or −1 if so many pass the screen that tiles are cheaper. */
    private int nearest(int row, int at, float norm, int guess) {
      int nearest = guess;
      if (nearest < 0) {
        long keys = KERNEL.smallestTwo(dots, at, -2, norms, norm, sketches);
        nearest = (int) (keys >> 32) & sketches.indexMask;
      }
      int first = nearest;
      float smallest = measure(row, first);
      float margin = centres.tolerance(smallest, 0);
      int count =
          KERNEL.within(dots, at, norms, sketches.padded, smallest + margin - norm, candidates);
      if (count * COST_OF_ONE > sketches.count) {
        return -1;
      }
      for (int i = 0; i < count; i++) {
        int centre = candidates[i];
        if (centre == first || norms[centre] - 2 * dots[at + centre] > smallest + margin - norm) {
          continue;
        }
        float distance = measure(row, centre);
        if (distance < smallest - margin
            || (distance <= smallest + margin
                && centres.nearer(rows, row, nearest, centre) == centre)) {
          nearest = centre;
          smallest = distance;
        }
      }
      return nearest;
    }

    private float measure(int row, int centre) {
      int d = points.columns();
      return KERNEL.distance(rows, row, centres.values(), centre * d, d);
    }
  }
}
