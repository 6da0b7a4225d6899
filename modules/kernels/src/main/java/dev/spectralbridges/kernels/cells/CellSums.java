package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;

/**
 * The weighted sum of each cell's points, in double precision.
 *
 * <p>Each cell belongs to one thread, which adds its points in their order, so the sums are the
 * same for any number of threads. Only the points that changed cell are read again, unless there
 * are weights: taking a heavy point out of a sum would leave the light ones to rounding.
 */
final class CellSums {
  private static final int NOWHERE = -1;

  private final Points points;
  private final int[] counted;
  private final double[][] sums;

  CellSums(Points points, int cells) {
    this.points = points;
    counted = new int[points.count()];
    Arrays.fill(counted, NOWHERE);
    sums = new double[cells][points.columns() + 1];
  }

  /** Returns the row-major means of the first {@code cells} cells, none of which is empty. */
  float[] means(int[] cellOfPoint, int cells, Workers workers) {
    return Tessellation.means(update(cellOfPoint, workers), cells);
  }

  /** Returns each cell's sum, followed by its mass. */
  double[][] update(int[] cellOfPoint, Workers workers) {
    int d = points.columns();
    if (points.isWeighted()) {
      Arrays.fill(counted, NOWHERE);

      for (double[] sum : sums) {
        Arrays.fill(sum, 0);
      }
    }
    int parts = Math.clamp((long) points.count() * d / 65_536, 1, workers.threads());
    int all = sums.length;
    workers.forEach(
        parts, part -> move(cellOfPoint, part * all / parts, (part + 1) * all / parts, workers));
    System.arraycopy(cellOfPoint, 0, counted, 0, counted.length);

    return sums;
  }

  private void move(int[] cellOfPoint, int from, int to, Workers workers) {
    float[] row = new float[points.columns()];
    int n = counted.length;
    for (int point = 0, seen = 0; point < n; point++) {
      if (counted[point] == cellOfPoint[point]) {
        int skipped = Arrays.mismatch(counted, point, n, cellOfPoint, point, n);
        if (skipped < 0) {
          return;
        }
        point += skipped;
      }
      if ((seen++ & 0xfff) == 0) {
        workers.checkpoint();
      }
      int before = counted[point];
      int after = cellOfPoint[point];
      boolean leaves = before >= from && before < to;
      boolean enters = after >= from && after < to;
      if (leaves || enters) {
        points.load(point, row, 0);
      }
      if (leaves) {
        add(before, row, -points.weight(point));
      }
      if (enters) {
        add(after, row, points.weight(point));
      }
    }
  }

  private void add(int cell, float[] row, double weight) {
    double[] sum = sums[cell];
    for (int j = 0; j < row.length; j++) {
      sum[j] += weight * row[j];
    }
    sum[row.length] += weight;
  }
}
