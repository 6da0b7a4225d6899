package dev.spectralbridges.evidence;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Step 1: a sample of bounded size, in which a rare far group survives.
 *
 * <p>One pass puts every row in one of the {@link Strata}. A stratum that the sample hardly met is
 * drawn from again, and its rows weigh accordingly less.
 */
public final class Reduction {

  /** Beside an ordinary weight, one of this share counts as none. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Points all;
  private final SplittableRandom random;
  private final Workers workers;

  private Reduction(Points all, SplittableRandom random, Workers workers) {
    this.all = all;
    this.random = random;
    this.workers = workers;
  }

  /** Returns the size of the sample. More columns take more rows to show where data are thin. */
  public static int size(int columns, int k) {
    return Math.clamp(100L * k, Math.clamp(1000L * columns, 10_000, 60_000), 1 << 24);
  }

  /** Tells whether rows are too few for a sample of this size to be worth drawing. */
  public static boolean takesAll(long rows, int size) {
    return rows <= size + size / 4;
  }

  /** Refuses a fit whose sample, with its neighbours and views, the heap cannot hold. */
  public static void requireMemory(int rows, int columns, int k) {
    double sample = Math.min(rows, 1.25 * size(columns, k));
    Memory.requireHeap(
        6.0 * rows + sample * (20.0 * columns + 1000) + 96.0 * k * k,
        "a fit of %d rows and %d clusters".formatted(rows, k));
  }

  /** Returns the docket of points of positive weight, at least k of which are distinct. */
  public static Docket of(Points present, int k, SplittableRandom random, Workers workers) {
    Points all = withoutNegligible(present, k, workers);
    return new Reduction(all, random, workers).draw(k);
  }

  private static Points withoutNegligible(Points points, int k, Workers workers) {
    if (!points.isWeighted()) {
      return points;
    }
    double least = NEGLIGIBLE * ordinaryWeight(points);
    int[] kept =
        IntStream.range(0, points.count()).filter(point -> points.weight(point) >= least).toArray();
    return kept.length < points.count() && points.select(kept).countDistinct(k, workers) == k
        ? points.select(kept)
        : points;
  }

  /** Returns the weight of an ordinary row: about the median. */
  private static double ordinaryWeight(Points points) {
    return OrderStatistics.quantile(
        IntStream.of(Points.stratified(points.count(), 4096, new SplittableRandom(0)))
            .mapToDouble(points::weight)
            .toArray(),
        0.49);
  }

  private Docket draw(int k) {
    int size = size(all.columns(), k);
    Points.Draw draw =
        takesAll(all.count(), size)
            ? all.draw(all.count(), random)
            : withRareRows(all.draw(size, random));
    Docket docket = fold(draw);
    return docket.count() >= k ? docket : fold(withDistinctRows(draw, k));
  }

  private Docket fold(Points.Draw draw) {
    double ordinary = ordinaryWeight(all);
    double[] copies =
        Arrays.stream(draw.points())
            .mapToDouble(point -> Math.max(1, all.weight(point) / ordinary))
            .toArray();
    return Docket.fold(all.select(draw.points()).weighted(draw.weights()), copies, workers);
  }

  private Points.Draw withRareRows(Points.Draw plain) {
    short[] strata = Strata.around(all.select(plain.points()), random, workers).of(all, workers);
    int[] met = new int[Strata.COUNT];
    for (int point : plain.points()) {
      met[strata[point]]++;
    }
    int[][] reservoirs = new int[met.length][Strata.ROWS];
    int[] seen = new int[met.length];
    for (int point = 0; point < strata.length; point++) {
      int stratum = strata[point];
      if (met[stratum] < Strata.ROWS) {
        int slot = seen[stratum] < Strata.ROWS ? seen[stratum] : random.nextInt(seen[stratum] + 1);
        seen[stratum]++;
        if (slot < Strata.ROWS) {
          reservoirs[stratum][slot] = point;
        }
      }
    }
    int[] points = new int[plain.points().length + met.length * Strata.ROWS];
    double[] weights = new double[points.length];
    int count = 0;
    for (int i = 0; i < plain.points().length; i++) {
      if (met[strata[plain.points()[i]]] >= Strata.ROWS) {
        points[count] = plain.points()[i];
        weights[count++] = plain.weights()[i];
      }
    }
    for (int stratum = 0; stratum < met.length; stratum++) {
      int drawn = Math.min(seen[stratum], Strata.ROWS);
      for (int slot = 0; slot < drawn; slot++) {
        points[count] = reservoirs[stratum][slot];
        weights[count++] = all.weight(reservoirs[stratum][slot]) * seen[stratum] / drawn;
      }
    }
    return new Points.Draw(Arrays.copyOf(points, count), Arrays.copyOf(weights, count));
  }

  /** Adds the first rows that differ, when the sample has too few for k clusters. */
  private Points.Draw withDistinctRows(Points.Draw draw, int k) {
    int[] points =
        IntStream.concat(Arrays.stream(draw.points()), Arrays.stream(all.firstDistinct(k, workers)))
            .distinct()
            .toArray();
    double[] weights = new double[points.length];
    Arrays.setAll(
        weights, i -> i < draw.weights().length ? draw.weights()[i] : all.weight(points[i]));
    return new Points.Draw(points, weights);
  }
}
