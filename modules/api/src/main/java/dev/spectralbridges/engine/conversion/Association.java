package dev.spectralbridges.engine.conversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** How much a discrete column goes with the others: from 0 for no more than chance, to 1. */
final class Association {
  /** Below this, a column has little to do with the others. */
  static final double WEAK = 0.25;

  /** A column is compared with so many others at most. */
  private static final int MOST_OTHERS = 64;

  /** The share of unrelated columns that seem to go with another. */
  private static final double FALSE_ALARMS = 0.01;

  /**
   * The ranks of each feature that is an amount, and the codes of each discrete column by its
   * place.
   */
  private final List<double[]> amounts = new ArrayList<>();

  private final Map<Integer, int[]> codes = new HashMap<>();

  Association(List<Column> columns) {
    int count = Math.min(MOST_OTHERS, columns.size());
    for (int i = 0; i < count; i++) {
      Column column = columns.get(i * columns.size() / count);
      if (column.isDiscrete()) {
        codes.put(column.first(), column.codes());
      } else {
        for (int j = 0; j < Math.min(MOST_OTHERS, column.values().length); j++) {
          amounts.add(ranks(column.values()[j]));
        }
      }
    }
  }

  /** Ranks, so that neither a skew nor a stray counts. */
  private static double[] ranks(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return Arrays.stream(values)
        .map(value -> Double.isNaN(value) ? value : Arrays.binarySearch(sorted, value))
        .toArray();
  }

  /**
   * Returns the largest share of another column's variance that this one explains beyond chance.
   */
  double of(Column column) {
    int[] own = column.codes();
    double surprise = StrictMath.log((amounts.size() + codes.size()) / FALSE_ALARMS);
    double most = 0;
    for (double[] other : amounts) {
      most = Math.max(most, withAmounts(own, other, surprise));
    }
    for (Map.Entry<Integer, int[]> other : codes.entrySet()) {
      most =
          other.getKey() == column.first()
              ? most
              : Math.max(most, between(own, other.getValue(), surprise));
    }
    return most;
  }

  /** The correlation ratio η². */
  static double withAmounts(int[] codes, double[] amounts, double surprise) {
    double[] sums = new double[Arrays.stream(codes).max().orElse(0) + 1];
    double[] counts = new double[sums.length];
    double squares = 0;
    for (int r = 0; r < codes.length; r++) {
      if (codes[r] >= 0 && !Double.isNaN(amounts[r])) {
        sums[codes[r]] += amounts[r];
        counts[codes[r]]++;
        squares += amounts[r] * amounts[r];
      }
    }
    double n = Arrays.stream(counts).sum();
    double common = Math.pow(Arrays.stream(sums).sum(), 2) / n;
    double between =
        IntStream.range(0, sums.length)
            .filter(c -> counts[c] > 0)
            .mapToDouble(c -> sums[c] * sums[c] / counts[c])
            .sum();
    return beyondChance(
        n * (between - common) / (squares - common), n, present(counts) - 1, surprise);
  }

  /** Cramér's V², of two sets of codes that are −1 for a gap. */
  private static double between(int[] codes, int[] others, double surprise) {
    double[] rows = new double[Arrays.stream(codes).max().orElse(0) + 1];
    double[] columns = new double[Arrays.stream(others).max().orElse(0) + 1];
    int[] both = new int[rows.length * columns.length];
    for (int r = 0; r < codes.length; r++) {
      if (codes[r] >= 0 && others[r] >= 0) {
        rows[codes[r]]++;
        columns[others[r]]++;
        both[codes[r] * columns.length + others[r]]++;
      }
    }
    double n = Arrays.stream(rows).sum();
    double sum = 0;
    for (int at = 0; at < both.length; at++) {
      sum +=
          both[at] == 0
              ? 0
              : (double) both[at]
                  * both[at]
                  / rows[at / columns.length]
                  / columns[at % columns.length];
    }
    double a = present(rows) - 1;
    double b = present(columns) - 1;
    return beyondChance(n * (sum - 1), n * Math.min(a, b), a * b, surprise);
  }

  private static double present(double[] counts) {
    return (double) Arrays.stream(counts).filter(count -> count > 0).count();
  }

  /**
   * Returns 0 for what χ² reaches with a chance above e^−surprise, by Wilson and Hilferty's cube.
   */
  private static double beyondChance(
      double chiSquare, double most, double freedom, double surprise) {
    double spread = 2 / (9 * freedom);
    double chance = freedom * Math.pow(1 - spread + Math.sqrt(2 * surprise * spread), 3);
    return chiSquare > chance ? Math.min(1, (chiSquare - freedom) / (most - freedom)) : 0;
  }
}
