package dev.spectralbridges.methods;

/** The weight of an edge between two neighbours. */
public enum GraphWeights {
  /** Every edge has weight 1. */
  BINARY,
  /**
   * An edge of length d has weight exp(−2d² / h²), where h is the mean distance of a row to its 7th
   * neighbour.
   */
  HEAT
}
