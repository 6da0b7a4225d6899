package dev.spectralbridges.methods;

/** The weight of an edge between two neighbours. */
public enum GraphWeights {
  /** Every edge has weight 1. */
  BINARY,
  /** An edge of length d has weight exp(−d² / 2σ²). */
  HEAT
}
