package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A partition from which EM starts: of all rows, or of a sample.
 *
 * @param labels the component of each of the points, or −1 for none; every component has a point
 */
@SuppressWarnings("ArrayRecordComponent") // The labels are never changed.
public record Start(Points points, int[] labels, int k) {
  /** A sample on the heap holds about this many values. */
  public static final int SAMPLE_VALUES = 1 << 22;

  private static final int LLOYD_ITERATIONS = 50;

  public static Start single(Points points) {
    return new Start(points, new int[points.count()], 1);
  }

  /**
   * Returns the different partitions among this many runs of k-means. Every second run sees
   * standardised columns, since most families fit columns of any scale but k-means does not.
   */
  public static List<Start> byKMeans(Points points, int k, int runs, long seed, Workers workers) {
    if (k == 1) {
      return List.of(single(points));
    }
    SplittableRandom random = new SplittableRandom(seed);
    int size = (int) Math.min(points.count(), Math.max(20L * k, SAMPLE_VALUES / points.columns()));
    Points drawn = points.sample(size, random);
    Points sample = drawn.countDistinct(k, workers) == k ? drawn : points;
    Points scaled = runs > 1 && sample.count() <= size ? standardized(sample, workers) : sample;
    Tessellator[] views = {
      new Tessellator(sample, k, workers), new Tessellator(scaled, k, workers)
    };
    SplittableRandom[] randoms = new SplittableRandom[runs];
    Arrays.setAll(randoms, run -> random.split());
    Tessellation[] found = new Tessellation[runs];
    workers.forEach(
        runs,
        run -> {
          Tessellator view = views[run % 2];
          float[] seeds = view.seed(k, size, randoms[run]);
          found[run] = view.refine(seeds, k, LLOYD_ITERATIONS, done -> {});
        });
    List<Start> starts = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      Tessellation cells = found[run];
      if (run % 2 == 1 && sample.count() < sample.columns() && isChance(cells, scaled, workers)) {
        continue;
      }
      int[] labels = cells.cellOfPoint().clone();
      Grouping.renumber(labels);
      if (cells.cells() == k && starts.stream().noneMatch(s -> Arrays.equals(s.labels, labels))) {
        starts.add(new Start(sample, labels, k));
      }
    }
    return starts;
  }

  /**
   * Tells whether cells explain no more of standardised columns than the best of the kⁿ partitions
   * would explain of noise. Among more columns than rows EM never leaves its start, and such a
   * partition can be more likely than a true one that shows in a few columns.
   */
  private static boolean isChance(Tessellation cells, Points scaled, Workers workers) {
    double n = scaled.count();
    double varying = Arrays.stream(Moments.variances(scaled, workers)).sum();
    double[] explained = {n * varying};
    cells.forEachDistance(scaled, workers, (_, square) -> explained[0] -= square);
    double freedom = varying * (cells.cells() - 1) * n / (n - 1);
    double choices = n * StrictMath.log(cells.cells());
    // The bound of Laurent and Massart (2000) on the tail of χ².
    return explained[0] <= freedom + 2 * Math.sqrt(freedom * choices) + 2 * choices;
  }

  private static Points standardized(Points points, Workers workers) {
    double[] variances = Moments.variances(points, workers);
    double[] factors = Arrays.stream(variances).map(v -> v > 0 ? 1 / Math.sqrt(v) : 0).toArray();
    float[] values = points.toArray();
    for (int at = 0; at < values.length; at += factors.length) {
      for (int j = 0; j < factors.length; j++) {
        values[at + j] = (float) (values[at + j] * factors[j]);
      }
    }
    return Points.of(values, factors.length);
  }
}
