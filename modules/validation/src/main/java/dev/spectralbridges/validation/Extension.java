package dev.spectralbridges.validation;

/** How {@linkplain Validator#active active clustering} labels the rows outside its sample. */
public enum Extension {
  /** As the nearest row of the sample, which keeps the shapes of clusters, and noise. */
  NEAREST_ROW,
  /**
   * By the nearest mean of the sample's clusters, as published: faster, but for convex clusters.
   */
  NEAREST_MEAN
}
