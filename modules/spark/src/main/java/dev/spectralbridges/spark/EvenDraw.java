package dev.spectralbridges.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Draws each item of a stream with its own chance, evenly along the stream. Independent draws would
 * leave gaps in rows that come sorted, and a gap looks like the border of a cluster.
 *
 * <p>This is the ordered pivotal method of Deville and Tillé, "Unequal probability sampling without
 * replacement through a splitting method" (1998): each item duels with the one still undecided.
 */
final class EvenDraw<T> {
  private final List<T> drawn = new ArrayList<>();
  private final SplittableRandom random;
  private @Nullable Supplier<T> undecided;
  private double undecidedChance;

  EvenDraw(SplittableRandom random) {
    this.random = random;
  }

  /** Offers an item, which is made only if it is drawn. The chance is above 0 and at most 1. */
  void offer(double chance, Supplier<T> item) {
    double both = undecidedChance + chance;
    if (chance >= 1) {
      drawn.add(item.get());
    } else if (undecided == null || both < 1) {
      undecided = random.nextDouble() * both < chance ? item : undecided;
      undecidedChance = both;
    } else {
      boolean earlierWins = random.nextDouble() * (2 - both) < 1 - chance;
      drawn.add((earlierWins ? undecided : item).get());
      undecided = earlierWins ? item : undecided;
      undecidedChance = both - 1;
    }
  }

  List<T> finish() {
    if (undecided != null && random.nextDouble() < undecidedChance) {
      drawn.add(undecided.get());
    }
    return drawn;
  }
}
