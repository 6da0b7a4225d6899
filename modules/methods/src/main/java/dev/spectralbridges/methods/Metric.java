package dev.spectralbridges.methods;

/** How the distance between two rows is measured. */
public enum Metric {
  /** The straight-line distance. */
  EUCLIDEAN,
  /** The sum of the absolute differences. */
  MANHATTAN,
  /**
   * One minus the cosine of the angle. It implies {@code normalize}, and a row of zeros is refused.
   * With {@code pca} it is half the squared distance between the projected unit rows.
   */
  COSINE,
  /**
   * The matrix holds the distances themselves. It must be dense, square, symmetric, not negative
   * and 0 on the diagonal, up to rounding. There is no preprocessing and no model.
   */
  PRECOMPUTED
}
