package dev.spectralbridges.methods;

/** The Laplacian of a graph with weights W and degrees D, for {@link SpectralClustering}. */
public enum Laplacian {
  /** D − W, which balances the numbers of rows in the clusters. */
  UNNORMALIZED,
  /** I − D^(−1/2) W D^(−1/2), with the embedded rows at unit length (Ng, Jordan and Weiss). */
  SYMMETRIC,
  /** I − D⁻¹ W, which gives the normalised cut (Shi and Malik). */
  RANDOM_WALK
}
