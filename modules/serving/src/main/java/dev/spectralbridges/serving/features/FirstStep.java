package dev.spectralbridges.serving.features;

/** A step that takes the caller's columns for what they mean, and so must come first. */
public sealed interface FirstStep extends Step permits Curves, Globe {
  /** Returns the row, in the caller's columns and units, that a mapped one stands for. */
  double[] restore(double[] mapped);
}
