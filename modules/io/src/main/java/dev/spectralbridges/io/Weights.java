package dev.spectralbridges.io;

import java.io.IOException;
import java.util.stream.DoubleStream;

/** Collects the weights of the rows as doubles. A matrix would shift and round them. */
final class Weights {
  static final String RULE = "a weight must be a finite number, 0 or above";

  private final DoubleStream.Builder values = DoubleStream.builder();
  private long count;
  private boolean anyPositive;

  /** Adds the next row's weight, or returns false if it breaks the {@link #RULE}. */
  boolean add(double weight) {
    if (weight < 0 || !Double.isFinite(weight)) {
      return false;
    }
    values.add(weight);
    count++;
    anyPositive |= weight > 0;
    return true;
  }

  long count() {
    return count;
  }

  /**
   * Ends the collection.
   *
   * @param column the column as messages call it
   */
  double[] finish(String column) throws IOException {
    if (!anyPositive) {
      throw new IOException(column + ": every weight is 0");
    }
    return values.build().toArray();
  }
}
