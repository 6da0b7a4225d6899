package dev.spectralbridges.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects the weights of the rows as doubles. A matrix would shift and round them. */
public final class Weights {
  public static final String RULE = "a weight must be a finite number, 0 or above";

  private final DoubleStream.Builder values = DoubleStream.builder();

  void add(double weight) {
    values.add(weight);
  }

  /**
   * Ends the collection.
   *
   * @param column the column as messages call it
   */
  double[] finish(String column, BitSet skipped) throws IOException {
    double[] all = values.build().toArray();
    double[] kept =
        IntStream.range(0, all.length)
            .filter(row -> !skipped.get(row))
            .mapToDouble(row -> all[row])
            .toArray();
    if (Arrays.stream(kept).noneMatch(weight -> weight > 0)) {
      throw new IOException(column + ": every weight is 0");
    }
    return kept;
  }
}
