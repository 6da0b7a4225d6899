package dev.spectralbridges.methods;

/** How {@link SpectralClustering} joins the rows. No row is joined to itself. */
public enum SimilarityGraph {
  /** Weight 1 if two rows are among each other's nearest, and ½ if only one of them is. */
  NEIGHBORS,
  /** Weight 1 between rows at most eps apart. */
  EPSILON,
  /** Weight exp(−‖x − y‖² / 2σ²), up to a distance of 8σ, where it is about 10⁻¹⁴. */
  GAUSSIAN
}
