package dev.spectralbridges.engine.novelty;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the distance beyond which a row of each region is noise.
 *
 * <p>Distances are taken by their logarithm, from the region's median and in steps of its spread:
 * how far the median lies above the first decile. That needs no word about the number of columns.
 * The limit is further out where the clusters have long tails, and nearer where many rows lie far
 * out, as in a background. Much noise would hide itself in those measures, so they are taken from
 * the nearest rows at first, and then from the rows within the last limit. The constants were
 * fitted for the best F1 on generated scenes.
 */
final class NoiseLimits {
  private static final double LIMIT = 3;
  private static final double BY_BACKGROUND = -2.45;
  private static final double BY_TAIL = 1.65;
  private static final double FIRST_SHARE = 0.7;
  private static final int ROUNDS = 4;

  /** A region's spread leans towards the usual one, as if so many rows had that. */
  private static final double PRIOR_ROWS = 100;

  /**
   * The spread is at least this over the root of the columns, which is less than random rows have.
   * Evenly spaced rows have almost none, yet their distances change with the places of the
   * prototypes.
   */
  private static final double LEAST_SPREAD = 0.25;

  /** Each region's limit, which is 0 where its rows are copies of one. */
  final double[] limits;

  double usualSpread;

  NoiseLimits(List<Prototypes> regions) {
    double[][] sorted =
        regions.stream()
            .map(
                each ->
                    Arrays.stream(each.distances)
                        .map(distance -> distance > 0 ? distance : 0)
                        .sorted()
                        .toArray())
            .toArray(double[][]::new);
    limits =
        Arrays.stream(sorted)
            .mapToDouble(own -> own[(int) (FIRST_SHARE * (own.length - 1))])
            .toArray();
    for (int round = 0; round < ROUNDS; round++) {
      improve(regions, sorted);
    }
  }

  private void improve(List<Prototypes> regions, double[][] sorted) {
    int[] kept = new int[sorted.length];
    Arrays.setAll(kept, r -> Math.max(1, within(sorted[r], limits[r])));
    double[] spreads = new double[kept.length];
    Arrays.setAll(
        spreads,
        r ->
            sorted[r][kept[r] / 10] > 0
                ? StrictMath.log(sorted[r][kept[r] / 2] / sorted[r][kept[r] / 10])
                : 0);
    double least = LEAST_SPREAD / Math.sqrt(regions.getFirst().region.columns());
    usualSpread = Math.max(least, FamiliarFit.median(regions, spreads));
    double far = 0;
    double tail = 0;
    for (int r = 0; r < kept.length; r++) {
      spreads[r] =
          Math.max(
              least, (kept[r] * spreads[r] + PRIOR_ROWS * usualSpread) / (kept[r] + PRIOR_ROWS));
      double middle = sorted[r][kept[r] / 2];
      far += sorted[r].length - within(sorted[r], middle * StrictMath.exp(3 * spreads[r]));
      tail +=
          middle > 0
              ? kept[r] * StrictMath.log(sorted[r][(int) (0.75 * kept[r])] / middle) / spreads[r]
              : 0;
    }
    double rows = Arrays.stream(sorted).mapToDouble(own -> own.length).sum();
    double steps =
        Math.max(
            1,
            LIMIT
                + BY_BACKGROUND * Math.sqrt(far / rows)
                + BY_TAIL * tail / Arrays.stream(kept).sum());
    Arrays.setAll(limits, r -> sorted[r][kept[r] / 2] * StrictMath.exp(steps * spreads[r]));
  }

  private static int within(double[] distances, double limit) {
    return (int) Arrays.stream(distances).filter(distance -> distance <= limit).count();
  }
}
