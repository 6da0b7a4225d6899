package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reassigns only the points that lie near the border of their cell.
 *
 * <p>A point's margin is a lower bound on how much farther any other centre is than its own. When
 * the centres move, it shrinks by at most the step of its own centre plus the longest step of
 * another. While some of it is left, the point stays where it is. These are Hamerly's two bounds,
 * kept as their difference, since here a whole search costs little more than a single distance.
 *
 * @see <a href="https://doi.org/10.1137/1.9781611972801.12">Hamerly, "Making k-means even faster",
 *     2010</a>
 */
final class Margins {
  /** Among many centres, one nearly always moves far enough to use up most margins. */
  private static final int MOST_CENTRES = 32;

  /** Covers the rounding of a step, and of taking it from a margin. */
  private static final float SLACK = 0x1p-21f;

  private static final int STRIP = 8 * Kernel.TILE_ROWS;

  private final Points points;
  private final int taskPoints;
  private final float[] margins;
  private final float[] norms;
  private @Nullable Centres last;

  Margins(Points points) {
    this.points = points;
    taskPoints = 8 * points.blockRows();
    margins = new float[points.count()];
    norms = new float[points.count()];
  }

  /** Narrow rows are searched about as fast as they could be picked out. */
  static boolean payFor(int centres, int columns) {
    return centres <= MOST_CENTRES && columns > Kernel.NARROW;
  }

  /** Sets each point's nearest centre. The cells must be as the last call left them. */
  void assign(Centres centres, int[] cells, Workers workers) {
    float[] losses = last == null || last.count() != centres.count() ? null : losses(last, centres);
    last = centres;
    workers.forEach(
        Math.ceilDiv(margins.length, taskPoints),
        () -> new Pass(centres, cells),
        (pass, task) -> pass.assign(task * taskPoints, losses));
  }

  /** Returns the most that a margin in each cell can have shrunk. */
  private static float[] losses(Centres before, Centres after) {
    double[] steps = new double[after.count()];
    Arrays.setAll(steps, c -> Math.sqrt(after.distance(before.values(), c * after.columns(), c)));
    double longest = 0;
    double second = 0;
    for (double step : steps) {
      second = Math.max(second, Math.min(longest, step));
      longest = Math.max(longest, step);
    }
    float[] losses = new float[steps.length];
    for (int c = 0; c < steps.length; c++) {
      losses[c] = Math.nextUp((float) (steps[c] + (steps[c] == longest ? second : longest)));
    }
    return losses;
  }

  /** One thread's searches. */
  private final class Pass {
    private final Centres centres;
    private final Panels panels;
    private final int[] cells;
    private final int[] doubtful = new int[taskPoints];
    private final float[] rows = new float[STRIP * points.columns()];
    private final float[] dots;
    private final float[] distances;

    Pass(Centres centres, int[] cells) {
      this.centres = centres;
      this.cells = cells;
      panels = centres.panels;
      dots = new float[STRIP * panels.padded];
      distances = centres.newDistances();
    }

    void assign(int first, float @Nullable [] losses) {
      int end = first + Math.min(taskPoints, margins.length - first);
      int count = losses == null ? listAll(first, end) : shrink(first, end, losses);
      for (int from = 0; from < count; from += STRIP) {
        search(from, Math.min(STRIP, count - from));
      }
    }

    private int listAll(int first, int end) {
      float[] origin = new float[panels.columns];
      for (int point = first; point < end; point++) {
        points.load(point, rows, 0);
        norms[point] = (float) Centres.distance(rows, 0, origin, 0, origin.length);
        doubtful[point - first] = point;
      }
      return end - first;
    }

    /** Lists the points that have no margin left, without a branch, and returns their number. */
    private int shrink(int first, int end, float[] losses) {
      int count = 0;
      for (int point = first; point < end; point++) {
        float margin = margins[point] * (1 - SLACK) - losses[cells[point]];
        margins[point] = margin;
        doubtful[count] = point;
        count += Float.floatToRawIntBits(margin) >>> 31;
      }
      return count;
    }

    private void search(int from, int count) {
      points.load(doubtful, from, count, rows);
      TieredKernel.INSTANCE.dots(rows, 0, count, panels, dots);
      for (int r = 0; r < count; r++) {
        place(doubtful[from + r], r);
      }
    }

    /** So few {@linkplain Kernel keys} are compared faster one by one than across vector lanes. */
    private void place(int point, int r) {
      float norm = norms[point];
      int keep = Integer.MAX_VALUE & ~panels.indexMask;
      int best = Integer.MAX_VALUE;
      int second = best;
      for (int c = 0, at = r * panels.padded; c < panels.count; c++) {
        int key = (Float.floatToRawIntBits(norm + panels.norms[c] - 2 * dots[at + c]) & keep) | c;
        second = Math.min(second, Math.max(best, key));
        best = Math.min(best, key);
      }
      float runnerUp = Float.intBitsToFloat(second & keep);
      float error = 2 * centres.tolerance(runnerUp, norm);
      float own = Float.intBitsToFloat(best & keep);
      float margin = (float) Math.sqrt(runnerUp - error) - (float) Math.sqrt(own + error);
      if (margin > 0) {
        margins[point] = margin;
        cells[point] = best & panels.indexMask;
      } else {
        // A near tie, or an overflow.
        margins[point] = 0;
        cells[point] = centres.nearest(rows, r * panels.columns, distances);
      }
    }
  }
}
