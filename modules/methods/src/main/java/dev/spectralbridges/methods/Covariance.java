package dev.spectralbridges.methods;

/**
 * What the covariances of a {@link GaussianMixture} have in common (Banfield and Raftery, 1993).
 * The letters say whether volume, shape and orientation are Equal among the components, Varying, or
 * the Identity.
 */
public enum Covariance {
  /** Spheres of one size. */
  EII,
  /** Spheres of any size: scikit-learn's {@code spherical}. */
  VII,
  /** One diagonal matrix. */
  EEI,
  /** Multiples of one diagonal matrix. */
  VEI,
  /** Diagonal matrices of one determinant. */
  EVI,
  /** Any diagonal matrices: scikit-learn's {@code diag}. */
  VVI,
  /** One matrix: scikit-learn's {@code tied}. */
  EEE,
  /** Multiples of one matrix. */
  VEE,
  /** Matrices with the same eigenvectors and determinant. */
  EVE,
  /** Matrices with the same eigenvectors. */
  VVE,
  /** Matrices with the same eigenvalues. */
  EEV,
  /** Matrices with proportional eigenvalues. */
  VEV,
  /** Matrices of one determinant. */
  EVV,
  /** Any matrices: scikit-learn's {@code full}. */
  VVV
}
