package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Columns whose values come in equal steps. Where a step is as long as the way to a row's
 * neighbours, the rows lie in stripes or stacks that are no groups. Each row is then moved at
 * random within its step.
 */
public final class Rounding {
  /** With fewer values, a column more likely names categories. */
  private static final int LEAST_VALUES = 5;

  /** Up to this many corners of a grid are places of their own. */
  private static final int FEW_CORNERS = 8;

  /** A grid is crowded if its places have more copies than this on average. */
  private static final double CROWDED = 2;

  private Rounding() {}

  /** Returns the rows as they might have been before rounding, if that matters. */
  public static Optional<StandIn> undone(
      NeighbourGraph graph, SplittableRandom random, Workers workers) {
    Sample sample = graph.sample();
    int n = sample.count();
    int d = sample.columns();
    // Copies that all rows have say nothing.
    double fewest = Arrays.stream(sample.copies).min().orElseThrow();
    double repeats = Arrays.stream(sample.copies).sum() / fewest / n;
    double[] steps = steps(sample, repeats, OrderStatistics.median(graph.spacings()));
    if (Arrays.stream(steps).allMatch(step -> step == 0)) {
      return Optional.empty();
    }
    double thinning = Math.min(1, Sampler.size(1, 1) / (repeats * n)) / fewest;
    int[] rows =
        IntStream.range(0, n)
            .flatMap(
                row ->
                    IntStream.generate(() -> row)
                        .limit(Math.max(1, Math.round(thinning * sample.copies[row]))))
            .toArray();
    float[] values = sample.points.select(rows).toArray();
    int[] firstCopies = new int[n];
    for (int copy = 0; copy < rows.length; copy++) {
      boolean isFirst = copy == 0 || rows[copy] != rows[copy - 1];
      firstCopies[rows[copy]] += isFirst ? copy : 0;
      // Where the copies are many, the one that gives the row its label can stay.
      for (int j = 0; j < d && !(isFirst && repeats > CROWDED); j++) {
        values[copy * d + j] +=
            steps[j] == 0 ? 0 : (float) (steps[j] * (random.nextDouble() - 0.5));
      }
    }
    DistinctRows moved = DistinctRows.of(Points.of(values, d), workers);
    int[] places = Grouping.compose(firstCopies, moved.placeOfPoint());
    return Optional.of(StandIn.byPlaces(Sample.of(moved, _ -> 1, _ -> 1), places));
  }

  /** Returns each column's step, or 0 where it has none that matters. */
  private static double[] steps(Sample sample, double repeats, double spacing) {
    int d = sample.columns();
    float[] some = sample.points.evenlySpaced(1024).toArray();
    int rows = some.length / d;
    float[] columns = LinearMap.transpose(some, rows, d);
    double[] steps = new double[d];
    double[] ofMany = new double[d];
    boolean isCrowdedGrid = repeats > CROWDED && sample.count() > FEW_CORNERS;
    for (int j = 0; j < d; j++) {
      Arrays.sort(columns, j * rows, (j + 1) * rows);
      double[] gaps = new double[rows];
      int count = 0;
      for (int at = j * rows + 1; at < (j + 1) * rows; at++) {
        gaps[count] = (double) columns[at] - columns[at - 1];
        count += gaps[count] > 0 ? 1 : 0;
      }
      if (count > 0 && Isolation.LEAST_ROWS * (count + 1) <= rows * repeats) {
        Arrays.sort(gaps, 0, count);
        steps[j] = gaps[count / 2] < 1.01 * gaps[0] ? gaps[0] : 0;
      }
      isCrowdedGrid &= steps[j] > 0 || count == 0;
      ofMany[j] =
          count + 1 >= LEAST_VALUES && 2 * steps[j] * Math.sqrt(repeats) > spacing ? steps[j] : 0;
    }
    return isCrowdedGrid ? steps : ofMany;
  }
}
