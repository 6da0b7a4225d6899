package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.kernels.rows.OrderStatistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A way to part the rows. It shares its work between values of k, and threads may ask at once. */
@FunctionalInterface
interface Generator {
  Generator NONE = _ -> Optional.empty();

  /** Returns each row's cluster, below k, if it can make that many. */
  Optional<int[]> partition(int k);

  /** Returns the values of k that stand out to this generator. */
  default IntStream favourites() {
    return IntStream.empty();
  }

  /** Returns a generator that improves on the partitions of this one. */
  default Generator then(BiFunction<int[], Integer, int[]> improve) {
    return k -> partition(k).map(labels -> improve.apply(labels, k));
  }

  /**
   * Returns the k after which the heights of splits, from the first on, fall by the largest factor.
   */
  static IntStream steepest(int splits, IntToDoubleFunction height, int count) {
    double[] ratios = new double[Math.max(0, splits - 1)];
    Arrays.setAll(ratios, at -> height.applyAsDouble(at + 1) / (height.applyAsDouble(at) + 1e-300));
    return Arrays.stream(OrderStatistics.order(ratios)).limit(count).map(at -> at + 2);
  }
}
