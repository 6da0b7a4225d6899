package dev.spectralbridges.data.internal;

import org.jspecify.annotations.Nullable;

/** Argument checks whose messages are the same in every module. */
public final class Checks {
  private Checks() {}

  /** Refuses NaN and infinity, naming the place. */
  public static void finite(double value, int row, int column) {
    if (!Double.isFinite(value)) {
      throw new NotFinite(value, row, column);
    }
  }

  /** Refuses an option, naming it, its value and what is allowed. */
  public static void option(boolean valid, String name, Object value, String allowed) {
    if (!valid) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be " + allowed);
    }
  }

  /** Refuses an option below its minimum, and otherwise returns it. */
  public static int atLeast(int minimum, String name, int value) {
    if (value < minimum) {
      option(false, name, value, "at least " + minimum);
    }
    return value;
  }

  /** Returns an option that must be at least 1, or 0 if it was not given. */
  public static int count(String name, @Nullable Integer value) {
    return value == null ? 0 : atLeast(1, name, value);
  }

  /** Returns an option that must be finite and above 0. */
  public static double positive(String name, double value) {
    option(value > 0 && Double.isFinite(value), name, value, "finite and above 0");
    return value;
  }

  /** Refuses more clusters than there are distinct points. */
  public static void enoughDistinct(int clusters, int distinct) {
    if (distinct < clusters) {
      throw new IllegalArgumentException(
          "%d clusters were asked for, but the data have only %d distinct point%s"
              .formatted(clusters, distinct, distinct == 1 ? "" : "s"));
    }
  }
}
