package dev.spectralbridges.engine.sample;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.TimeBudget;
import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Draws a sample of bounded size, in which a rare far group survives.
 *
 * <p>One pass puts every row in one of the {@link Strata}. A stratum that the sample hardly met is
 * drawn from again, and its rows weigh accordingly less.
 */
public final class Sampler {

  /** Wide rows are shortened to this many values, unless k calls for more. */
  public static final int WIDTH = 64;

  private static final int WIDEST = 256;

  /** A time budget makes a sample at most so many times smaller than the least usual one. */
  private static final int HURRIED = 5;

  /** Beside an ordinary weight, one of this share counts as none. */
  private static final double NEGLIGIBLE = 1e-9;

  private final Points all;
  private final SplittableRandom random;
  private final Workers workers;
  private final TimeBudget budget;

  private Sampler(Points all, Session session) {
    this.all = all;
    random = session.random().split();
    workers = session.workers();
    budget = session.budget();
  }

  /** Returns the size of the sample. More columns take more rows to show where data are thin. */
  public static int size(int columns, int k) {
    return Math.clamp(100L * k, Math.clamp(1000L * columns, 10_000, 60_000), 1 << 24);
  }

  /** Tells whether rows are too few for a sample of this size to be worth drawing. */
  public static boolean takesAll(long rows, int size) {
    return rows <= size + size / 4;
  }

  /** Tells whether k clusters call for a much larger sample of these points. */
  public static boolean isTooSmall(Sample sample, Points all, int k) {
    int size = size(all.columns(), k);
    return !takesAll(size, size(all.columns(), 1))
        && Arrays.stream(sample.copies).sum() < Math.min(size, all.count());
  }

  /** Refuses a fit whose sample, with its neighbours and views, the heap cannot hold. */
  public static void requireMemory(int rows, int columns, int k) {
    double sample = Math.min(rows, 1.25 * size(columns, k));
    Memory.requireHeap(
        6.0 * rows + sample * (20.0 * columns + 1000),
        "a fit of " + rows + " rows" + (k > 0 ? " and " + k + " clusters" : ""));
  }

  /** Shortens the session's rows if they are wide, and draws the sample for k, or for any if 0. */
  public static Sample draw(Session session, int k) {
    Features features = session.features();
    try (Track _ = session.monitor().track(0).enter(Stage.PREPROCESSING, 0.1)) {
      Points present = features.points().withPositiveWeight();
      int[] distinct = present.firstDistinct(k > 0 ? k : WIDEST, session.workers());
      Checks.enoughDistinct(k, distinct.length);
      int width = Math.clamp(Panels.roundUp(k + 8, 16), WIDTH, WIDEST);
      requireMemory(present.count(), Math.min(width, present.columns()), k);
      features.shorten(width, present.select(distinct), session.random().split());
      return of(features.points().withPositiveWeight(), Math.max(1, k), session);
    }
  }

  /** Returns the sample of points of positive weight, at least k of which are distinct. */
  public static Sample of(Points present, int k, Session session) {
    Workers workers = session.workers();
    Points all = withoutNegligible(present, k, workers);
    return new Sampler(all, session).draw(k).inOwnOrder(workers);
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

  private Sample draw(int k) {
    // Columns that add nothing must not change the draw.
    int wanted =
        takesAll(all.count(), size(1, k)) || all.columns() > WIDEST
            ? size(all.columns(), k)
            : size(new Axes(all.sample(size(1, 1), random), workers).rank(), k);
    int size =
        budget.rows(takesAll(all.count(), wanted) ? all.count() : wanted, size(1, k) / HURRIED);
    Points.Draw draw =
        takesAll(all.count(), size)
            ? all.draw(all.count(), random)
            : withRareRows(all.draw(size, random));
    Sample sample = fold(draw);
    return sample.count() >= k ? sample : fold(withDistinctRows(draw, k));
  }

  private Sample fold(Points.Draw draw) {
    double ordinary = ordinaryWeight(all);
    double[] copies =
        Arrays.stream(draw.points())
            .mapToDouble(point -> Math.max(1, all.weight(point) / ordinary))
            .toArray();
    return Sample.of(
        DistinctRows.of(all.select(draw.points()), workers),
        at -> draw.weights()[at],
        at -> copies[at]);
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
