package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.rows.Grouping;
import java.util.function.UnaryOperator;

/**
 * Rows that stand in for those of a sample.
 *
 * @param lift turns a partition of these rows into one of the sample's
 */
public record StandIn(Sample sample, UnaryOperator<int[]> lift) {
  /** Returns the stand-in in which this row stands for each of the sample's. */
  static StandIn byPlaces(Sample sample, int[] placeOfRow) {
    return new StandIn(sample, labels -> Grouping.compose(placeOfRow, labels));
  }
}
