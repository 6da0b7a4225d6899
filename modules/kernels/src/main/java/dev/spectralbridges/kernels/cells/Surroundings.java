package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reassigns the points of well-filled cells by searching only the centres around their last one.
 *
 * <p>The bound is that of {@link Neighbourhoods}. Here the points are taken cell by cell, and each
 * joins a search among the 16, 32, 64 … centres nearest to its own, so the vector kernel stays
 * busy.
 */
public final class Surroundings {
  private static final int FEWEST_CENTRES = 16;
  private static final int BLOCK_ROWS = 48;
  private static final int PROBES = 64;

  /** Packing a cell's surroundings is repaid by about this many points. */
  private static final int POINTS_PER_CELL = 128;

  /** Fetching a point out of order costs as much as searching centres of this many values. */
  private static final int FETCH = 3072;

  private final Points points;
  private final Centres centres;

  public Surroundings(Points points, Centres centres) {
    this.points = points;
    this.centres = centres;
  }

  /** Tells from a few points whether this takes under half of a share of a full search. */
  boolean costLessThan(double share, int[] cells) {
    double allowed = 0.5 * share - (double) FETCH / centres.values().length;
    if (allowed <= 0
        || points.columns() <= Kernel.NARROW
        || points.count() / POINTS_PER_CELL < centres.count()) {
      return false;
    }
    float[] row = new float[points.columns()];
    float[] gaps = centres.newDistances();
    long searched = 0;
    for (long probe = 0; probe < PROBES; probe++) {
      int point = (int) (probe * points.count() / PROBES);
      float reach = reach(point, cells[point], row);
      centres.distances(centres.values(), cells[point] * row.length, gaps, 0);
      int near = 0;
      for (int centre = 0; centre < centres.count(); centre++) {
        near += gaps[centre] > reach ? 0 : 1;
      }
      searched += Math.max(FEWEST_CENTRES, near + near / 2);
    }
    return searched < allowed * PROBES * centres.count();
  }

  /** Replaces each point's last cell by its nearest centre. */
  public void reassign(int[] cells, Workers workers) {
    Grouping members = new Grouping(cells, centres.count());
    workers.forEach(centres.count(), cell -> new Cell(cell, cells).reassign(members, workers));
  }

  /** Returns the squared gap from a centre beyond which no other can be as near to the point. */
  private float reach(int point, int cell, float[] row) {
    points.load(point, row, 0);
    float own =
        TieredKernel.INSTANCE.distance(row, 0, centres.values(), cell * row.length, row.length);
    return 4 * (own + 2 * centres.tolerance(own, 0));
  }

  /** The searches around one centre, each among twice as many as the one before. */
  private final class Cell {
    private final int cell;
    private final int[] cells;
    private final float[] gaps = centres.newDistances();
    private final float[] sortedGaps;
    private final @Nullable SearchQueue[] queues = new @Nullable SearchQueue[Integer.SIZE];

    Cell(int cell, int[] cells) {
      this.cell = cell;
      this.cells = cells;
      centres.distances(centres.values(), cell * points.columns(), gaps, 0);
      sortedGaps = Arrays.copyOf(gaps, centres.count());
      Arrays.sort(sortedGaps);
    }

    void reassign(Grouping members, Workers workers) {
      float[] row = new float[points.columns()];
      for (int at = members.start(cell); at < members.start(cell + 1); at++) {
        if ((at & 0xfff) == 0) {
          workers.checkpoint();
        }
        float reach = reach(members.item(at), cell, row);
        if (sortedGaps.length == 1 || sortedGaps[1] > reach) {
          continue;
        }
        int size = FEWEST_CENTRES;
        while (size < sortedGaps.length && !(sortedGaps[size] > reach)) {
          size *= 2;
        }
        queue(size).add(members.item(at));
      }
      for (SearchQueue queue : queues) {
        if (queue != null) {
          queue.flush();
        }
      }
    }

    /** The centres keep their order, so that of equal distances the first still wins. */
    private SearchQueue queue(int size) {
      int slot = Integer.numberOfTrailingZeros(size);
      SearchQueue queue = queues[slot];
      if (queue == null) {
        int d = points.columns();
        int[] near =
            IntStream.range(0, centres.count())
                .filter(centre -> size >= sortedGaps.length || gaps[centre] < sortedGaps[size])
                .toArray();
        Centres searched =
            near.length == centres.count()
                ? centres
                : new Centres(Points.of(centres.values(), d).select(near).toArray(), d);
        queue =
            new SearchQueue(
                points,
                searched,
                BLOCK_ROWS,
                (point, _, _, nearest) -> cells[point] = near[nearest]);
        queues[slot] = queue;
      }
      return queue;
    }
  }
}
