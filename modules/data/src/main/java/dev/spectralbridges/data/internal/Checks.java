package dev.spectralbridges.data.internal;

/** Argument checks whose messages are the same in every module. */
public final class Checks {
  private Checks() {}

  /** Refuses NaN and infinity, naming the place. */
  public static void finite(double value, int row, int column) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "row %d, column %d (counted from 0) is %s; values must be finite"
              .formatted(row, column, value));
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
}
