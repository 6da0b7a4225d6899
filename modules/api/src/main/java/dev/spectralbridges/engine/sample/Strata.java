package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sorts rows by their nearest pivot and a ring of distance around it, so that rows far from a
 * sample stand out. Ring 0 holds most rows of the sample, and each further ring reaches 2^¼ times
 * as far at first.
 *
 * @param pivots row-major
 * @param unit one over the squared distance at which ring 0 ends
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the array.
public record Strata(int columns, float[] pivots, double unit) implements Serializable {
  private static final int PIVOTS = 16;
  private static final int RINGS = 64;

  public static final int COUNT = PIVOTS * RINGS;

  /** A stratum that a sample met fewer times than this is drawn from again, up to so many rows. */
  public static final int ROWS = 16;

  public static Strata around(Points sample, SplittableRandom random, Workers workers) {
    Points few = sample.sample(1024, random).weighted(null);
    Tessellator kMeans = new Tessellator(few, 0, workers);
    Tessellation cells =
        kMeans.refine(kMeans.seed(PIVOTS, few.count(), random), PIVOTS, 2, _ -> {});
    double[] distances = new double[few.count()];
    cells.forEachDistance(few, workers, (point, distance) -> distances[point] = distance);
    double[] apart = Arrays.stream(distances).filter(distance -> distance > 0).toArray();
    return new Strata(
        sample.columns(),
        cells.centres().values(),
        apart.length == 0 ? 1 : 1 / OrderStatistics.quantile(apart, 0.9));
  }

  /** Returns the stratum of each point. */
  public short[] of(Points all, Workers workers) {
    Centres centres = new Centres(pivots, columns);
    short[] strata = new short[all.count()];
    workers.forEach(
        all.blocks(),
        () -> centres.new Search(all.blockRows()),
        (search, block) -> {
          int count = all.loadBlock(block, search.rows);
          int[] nearest = new int[count];
          search.assign(count, nearest, 0);
          for (int r = 0; r < count; r++) {
            double ratio = unit * centres.distance(search.rows, r * columns, nearest[r]);
            strata[block * all.blockRows() + r] = (short) (nearest[r] * RINGS + ring(ratio));
          }
        });
    return strata;
  }

  private static int ring(double squaredRatio) {
    int halfOctaves = Math.getExponent(squaredRatio * squaredRatio) + 1;
    return Math.clamp(halfOctaves <= 16 ? halfOctaves : 8 + halfOctaves / 2, 0, RINGS - 1);
  }
}
