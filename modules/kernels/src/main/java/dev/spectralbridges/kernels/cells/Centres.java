package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.BreakEven;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.LaneSearch;
import dev.spectralbridges.kernels.simd.Panels;
import org.jspecify.annotations.Nullable;

/**
 * Centres, packed for finding the nearest. Immutable.
 *
 * <p>The nearest centre has one definition: the smallest Σ(x − c)² in double precision, and of
 * equal ones the first. Each fast search bounds its own rounding error and falls back on the
 * definition when its best two are closer than that, so every search and every kernel gives the
 * same answer.
 */
public final class Centres {
  private static final Kernel KERNEL = TieredKernel.INSTANCE;
  private static final float EPSILON = 0x1p-23f;

  /** Squares below this lose digits to underflow. */
  private static final float TINY = 0x1p-100f;

  public final Panels panels;
  private final float[] origin;

  /** Takes row-major centres, which the caller must not change afterwards. */
  public Centres(float[] values, int columns) {
    panels = new Panels(KERNEL, values, values.length / columns, columns);
    origin = new float[columns];
  }

  public int count() {
    return panels.count;
  }

  public int columns() {
    return panels.columns;
  }

  /** Returns the row-major centres, not to be changed. */
  public float[] values() {
    return panels.rows;
  }

  /** Returns the working space that {@link #nearest} needs. */
  public float[] newDistances() {
    return new float[panels.norms.length];
  }

  /** Writes a row's squared distances to the centres, and up to 63 values of no meaning after. */
  public void distances(float[] rows, int offset, float[] out, int at) {
    KERNEL.distances(rows, offset, panels, out, at);
  }

  /** Finds the centre nearest to one point, without allocating. */
  public int nearest(float[] rows, int offset, float[] distances) {
    distances(rows, offset, distances, 0);
    long keys = KERNEL.smallestTwo(distances, 0, 1, panels.penalty, 0, panels);
    int best = (int) (keys >> 32);
    if (isClear(best, (int) keys, 0)) {
      return best & panels.indexMask;
    }
    return settleByDistances(rows, offset, distances, best);
  }

  /** Returns the squared distance by which "nearest" is defined. */
  public double distance(float[] rows, int offset, int centre) {
    return distance(rows, offset, panels.rows, centre * panels.columns, panels.columns);
  }

  /** Returns that distance between any two runs of d values. */
  public static double distance(float[] rows, int offset, float[] values, int at, int d) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int j = 0;
    for (; j + 3 < d; j += 4) {
      s0 += square((double) rows[offset + j] - values[at + j]);
      s1 += square((double) rows[offset + j + 1] - values[at + j + 1]);
      s2 += square((double) rows[offset + j + 2] - values[at + j + 2]);
      s3 += square((double) rows[offset + j + 3] - values[at + j + 3]);
    }
    for (; j < d; j++) {
      s0 += square((double) rows[offset + j] - values[at + j]);
    }
    return (s0 + s1) + (s2 + s3);
  }

  private static double square(double value) {
    return value * value;
  }

  /** Sets {@code cells[point]} to the nearest centre of every point. */
  public void assign(Points points, int[] cells, Workers workers) {
    BreakEven.SEARCH.isReachedBy((long) points.count() * count());
    workers.forEach(
        points.blocks(),
        () -> new Search(points.room()),
        (search, block) -> {
          int count = points.loadBlock(block, search.rows);
          search.assign(count, cells, block * points.blockRows());
        });
  }

  /**
   * Returns a bound on the rounding errors of two distances near this one. The expanded form also
   * errs in proportion to the row's squared norm; the direct form passes 0 for it.
   */
  float tolerance(float distance, float norm) {
    return tolerance(panels.columns, panels.indexMask, distance, norm);
  }

  static float tolerance(int d, int indexMask, float distance, float norm) {
    return EPSILON * ((d + 9f + indexMask) * distance + 4 * (d + 8f) * norm) + TINY;
  }

  /** Tells whether the best key is certainly the nearest centre. Overflow is never certain. */
  private boolean isClear(int best, int second, float norm) {
    float runnerUp = value(second);
    return runnerUp - value(best) > tolerance(runnerUp, norm);
  }

  private float value(int key) {
    return Float.intBitsToFloat(key & ~panels.indexMask);
  }

  private int settleByDistances(float[] rows, int offset, float[] distances, int bestKey) {
    float limit = value(bestKey) + 2 * tolerance(value(bestKey), 0);
    int nearest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int centre = 0; centre < panels.count; centre++) {
      if (!(distances[centre] > limit)) {
        double distance = distance(rows, offset, centre);
        if (distance < smallest) {
          smallest = distance;
          nearest = centre;
        }
      }
    }
    return nearest;
  }

  /** One thread's search over blocks of rows. */
  public final class Search {
    /** The block to search. */
    public final float[] rows;

    private final float[] distances = newDistances();
    private final int[] candidates = new int[panels.padded];
    private final int strip;
    private final float[] work;
    private final int[] best;
    private final int[] second;
    private @Nullable LaneSearch lanes;

    /** Tight clusters far from the origin are settled more cheaply from stored dot products. */
    private boolean tight;

    /** Makes room for blocks of this many rows, a multiple of 48. */
    public Search(int blockRows) {
      int d = panels.columns;
      boolean narrow = d <= Kernel.NARROW;
      rows = new float[blockRows * d];
      // Dot products wait in L1 when the centres fit in L2; else each panel serves more rows.
      strip = panels.values.length <= 1 << 16 ? Kernel.TILE_ROWS : 8 * Kernel.TILE_ROWS;
      work = new float[narrow ? Kernel.NARROW * blockRows : strip * panels.padded];
      best = new int[narrow ? blockRows : 0];
      second = new int[best.length];
      start(0);
    }

    /** Forgets what earlier rows were like, and takes the search that so many more rows pay for. */
    public void start(int count) {
      tight = false;
      if (lanes == null
          && best.length == 0
          && BreakEven.SEARCH.isReachedBy((long) count * panels.count)) {
        lanes = KERNEL.laneSearch(panels, rows.length / panels.columns);
      }
    }

    /** Writes the nearest centres of the block's first {@code count} rows from {@code at} on. */
    public void assign(int count, int[] cells, int at) {
      if (best.length > 0) {
        assignNarrow(count, cells, at);
        return;
      }
      if (lanes != null && !tight) {
        assignInLanes(lanes, count, cells, at);
        return;
      }
      for (int first = 0; first < count; first += strip) {
        int length = Math.min(strip, count - first);
        KERNEL.dots(rows, first, length, panels, work);
        for (int r = 0; r < length; r++) {
          cells[at + first + r] = nearestByDots((first + r) * panels.columns, r * panels.padded);
        }
      }
    }

    /** Sums that start from both norms err twice as much as those that start from 0. */
    private void assignInLanes(LaneSearch search, int count, int[] cells, int at) {
      search.search(rows, count);
      int unclear = 0;
      for (int r = 0; r < count; r++) {
        float runnerUp = value(search.secondKeys[r]);
        if (runnerUp - value(search.bestKeys[r]) > 2 * tolerance(runnerUp, search.norms[r])) {
          cells[at + r] = search.bestKeys[r] & panels.indexMask;
        } else {
          cells[at + r] = nearest(rows, r * panels.columns, distances);
          unclear++;
        }
      }
      tight = unclear > count / 8;
    }

    private void assignNarrow(int count, int[] cells, int at) {
      int d = panels.columns;
      for (int j = 0; j < d; j++) {
        for (int r = 0; r < count; r++) {
          work[j * best.length + r] = rows[r * d + j];
        }
      }
      KERNEL.nearestNarrow(work, best.length, count, panels, best, second);
      for (int r = 0; r < count; r++) {
        boolean clear = isClear(best[r], second[r], 0);
        cells[at + r] = clear ? best[r] & panels.indexMask : nearest(rows, r * d, distances);
      }
    }

    private int nearestByDots(int row, int dots) {
      float norm = KERNEL.distance(rows, row, origin, 0, panels.columns);
      long keys = KERNEL.smallestTwo(work, dots, -2, panels.norms, norm, panels);
      int bestKey = (int) (keys >> 32);
      if (isClear(bestKey, (int) keys, norm)) {
        return bestKey & panels.indexMask;
      }
      return settleByDots(row, dots, norm, value(bestKey));
    }

    /** The expanded form cancels far from the origin, so the direct form judges the close ones. */
    private int settleByDots(int row, int dots, float norm, float smallest) {
      float limit = smallest + 2 * tolerance(smallest, norm) - norm;
      int count =
          Float.isFinite(limit)
              ? KERNEL.within(work, dots, panels.norms, panels.padded, limit, candidates)
              : 0;
      if (count == 0 || count > 8) {
        return nearest(rows, row, distances);
      }
      return nearestAmong(rows, row, candidates, count);
    }
  }

  /** Returns the one of some centres, listed in order, that the definition prefers. */
  int nearestAmong(float[] rows, int offset, int[] listed, int count) {
    int nearest = listed[0];
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double distance = distance(rows, offset, listed[i]);
      if (distance < smallest) {
        smallest = distance;
        nearest = listed[i];
      }
    }
    return nearest;
  }

  /** Returns the one of two centres that the definition prefers. */
  int nearer(float[] rows, int offset, int a, int b) {
    int d = panels.columns;
    float toA = KERNEL.distance(rows, offset, panels.rows, a * d, d);
    float toB = KERNEL.distance(rows, offset, panels.rows, b * d, d);
    if (Math.abs(toA - toB) > tolerance(toA + toB, 0)) {
      return toA < toB ? a : b;
    }
    double difference = distance(rows, offset, a) - distance(rows, offset, b);
    return difference == 0 ? Math.min(a, b) : difference < 0 ? a : b;
  }
}
