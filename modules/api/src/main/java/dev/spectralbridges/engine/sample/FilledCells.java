package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cells that hold exactly the mean of their column, as a gap does that was filled in. They put rows
 * on planes between the groups, where they would pass for groups themselves.
 */
public final class FilledCells {
  /** A value this many deviations from the mean is the mean, but for rounding. */
  private static final double ROUNDING = 1e-5;

  /** With a smaller share of the rows, chance may have put them there. */
  private static final double LEAST_SHARE = 0.01;

  private static final int DONORS = 500;

  private FilledCells() {}

  /**
   * Returns the rows with such cells taken from the most similar complete row, if there are any.
   */
  public static Optional<StandIn> refilled(Sample sample, Points all, Workers workers) {
    int n = sample.count();
    int d = sample.columns();
    boolean[] filled = find(sample, Moments.means(all, workers), workers);
    IntPredicate isComplete =
        row -> IntStream.range(row * d, (row + 1) * d).noneMatch(at -> filled[at]);
    int[] complete =
        filled.length == 0 ? new int[0] : IntStream.range(0, n).filter(isComplete).toArray();
    if (complete.length < n * LEAST_SHARE + Isolation.LEAST_ROWS) {
      return Optional.empty();
    }
    float[] donors = sample.points.select(complete).evenlySpaced(DONORS).toArray();
    float[] values = sample.values.clone();
    workers.forEach(
        n, row -> refill(values, row * d, filled, donors, isComplete.test(row) ? 0 : d));
    DistinctRows rows = DistinctRows.of(Points.of(values, d), workers);
    return Optional.of(
        StandIn.byPlaces(
            Sample.of(rows, sample.points::weight, row -> sample.copies[row]),
            rows.placeOfPoint()));
  }

  /** Marks the filled cells, or returns nothing if there are none. */
  private static boolean[] find(Sample sample, double[] means, Workers workers) {
    int d = sample.columns();
    double[] variances = Moments.variances(sample.points, means, workers);
    boolean[] filled = new boolean[0];
    for (int j = 0; j < d; j++) {
      double fill = commonest(sample, j, means[j], ROUNDING * Math.sqrt(variances[j]));
      double above = Double.POSITIVE_INFINITY;
      double below = Double.POSITIVE_INFINITY;
      int count = 0;
      for (int at = j; !Double.isNaN(fill) && at < sample.values.length; at += d) {
        double offset = sample.values[at] - fill;
        count += offset == 0 ? 1 : 0;
        above = offset > 0 && offset < above ? offset : above;
        below = -offset > 0 && -offset < below ? -offset : below;
      }
      // In a symmetric design the mean is a value like any other.
      if (count >= LEAST_SHARE * sample.count() + Isolation.LEAST_ROWS
          && Math.abs(above - below) > Math.sqrt(ROUNDING) * Math.min(above, below)) {
        filled = filled.length == 0 ? new boolean[sample.values.length] : filled;
        for (int at = j; at < filled.length; at += d) {
          filled[at] = sample.values[at] == fill;
        }
      }
    }
    return filled;
  }

  /**
   * Returns a column's commonest value within some slack of its mean, or NaN. Far rows widen the
   * slack until it holds ordinary values, but those differ from each other.
   */
  private static double commonest(Sample sample, int column, double mean, double slack) {
    Map<Float, Integer> counts = new TreeMap<>();
    for (int at = column; at < sample.values.length; at += sample.columns()) {
      if (Math.abs(sample.values[at] - mean) < slack) {
        counts.merge(sample.values[at], 1, Integer::sum);
      }
    }
    return counts.isEmpty()
        ? Double.NaN
        : Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private static void refill(float[] values, int first, boolean[] filled, float[] donors, int d) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int donor = 0; d > 0 && donor < donors.length; donor += d) {
      double distance = 0;
      for (int j = 0; j < d; j++) {
        double offset = filled[first + j] ? 0 : values[first + j] - donors[donor + j];
        distance += offset * offset;
      }
      best = distance < least ? donor : best;
      least = Math.min(least, distance);
    }
    for (int j = 0; j < d; j++) {
      values[first + j] = filled[first + j] ? donors[best + j] : values[first + j];
    }
  }
}
