package dev.spectralbridges.data.internal;

/** The adjusted Rand index from the sizes of groups, in doubles so that no count overflows. */
public final class PairCounts {
  private PairCounts() {}

  /** Returns the number of pairs that share a group. */
  public static double within(double[] sizes) {
    double pairs = 0;
    for (double size : sizes) {
      pairs += size * (size - 1) / 2;
    }
    return pairs;
  }

  /** Returns the index from the pairs together in both partitions, in each, and in all. */
  public static double adjustedRand(double both, double first, double second, double all) {
    double expected = all == 0 ? 0 : first / all * second;
    double room = (first + second) / 2 - expected;
    return room == 0 ? 1 : (both - expected) / room;
  }
}
