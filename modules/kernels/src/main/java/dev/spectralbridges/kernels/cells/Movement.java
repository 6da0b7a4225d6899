package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;

/**
 * Reassigns points late in Lloyd's iterations, when most centres stand still. A point whose own
 * centre has not moved can only go to one that has.
 */
public final class Movement {
  /**
   * Below this many values in all centres, a full search costs less than sorting out the points.
   */
  private static final int SMALLEST = 4096;

  private final Centres centres;
  private final boolean[] hasMoved;
  private final int[] moved;

  public Movement(Centres before, Centres after) {
    centres = after;
    int d = after.columns();
    hasMoved = new boolean[after.count()];
    int[] listed = new int[after.count()];
    int count = 0;
    for (int cell = 0, at = 0; cell < listed.length; cell++, at += d) {
      hasMoved[cell] = !Arrays.equals(before.values(), at, at + d, after.values(), at, at + d);
      listed[count] = cell;
      count += hasMoved[cell] ? 1 : 0;
    }
    moved = Arrays.copyOf(listed, count);
  }

  /** Returns about what share of a full search is left to do. */
  double shareOfWork() {
    double share = (double) moved.length / hasMoved.length;
    return share * (2 - share);
  }

  boolean pays() {
    return centres.values().length >= SMALLEST
        && moved.length > 0
        && 2 * moved.length < hasMoved.length;
  }

  /** Replaces each point's nearest centre before the move by its nearest after it. */
  public void reassign(Points points, int[] cells, Workers workers) {
    int d = points.columns();
    Centres movers = new Centres(Points.of(centres.values(), d).select(moved).toArray(), d);
    int blockRows = points.blockRows();
    int span = Math.min(16, Math.ceilDiv(points.blocks(), 8)) * blockRows;
    workers.forEach(
        Math.ceilDiv(points.count(), span),
        () ->
            new SearchQueue[] {
              new SearchQueue(
                  points, centres, blockRows, (point, _, _, nearest) -> cells[point] = nearest),
              new SearchQueue(
                  points,
                  movers,
                  blockRows,
                  (point, rows, offset, nearest) ->
                      cells[point] = centres.nearer(rows, offset, cells[point], moved[nearest]))
            },
        (queues, part) -> {
          int first = part * span;
          for (int i = 0; i < Math.min(span, points.count() - first); i++) {
            queues[hasMoved[cells[first + i]] ? 0 : 1].add(first + i);
          }
          queues[0].flush();
          queues[1].flush();
        });
  }
}
