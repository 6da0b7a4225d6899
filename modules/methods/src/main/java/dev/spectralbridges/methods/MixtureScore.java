package dev.spectralbridges.methods;

import dev.spectralbridges.methods.mixture.Rating;

/** How well a {@link GaussianMixture} of one k and one covariance family fits. */
public final class MixtureScore {
  private final Rating rating;

  MixtureScore(Rating rating) {
    this.rating = rating;
  }

  /** Returns k, the number of components. */
  public int clusters() {
    return rating.k();
  }

  /** Returns the covariance family. */
  public Covariance covariance() {
    return rating.covariance();
  }

  /** Returns ln L over all rows, in the units of {@link GaussianMixtureFit#means}. */
  public double logLikelihood() {
    return rating.logLikelihood();
  }

  /** Returns P, the number of free parameters. */
  public long parameters() {
    return rating.parameters();
  }

  /** Returns 2 ln L − P ln n. Higher is better. */
  public double bic() {
    return rating.bic();
  }

  /**
   * Tells whether a component has collapsed on a point, line or plane that the data as a whole do
   * not lie on, other than a value that many rows share. Its likelihood then measures the
   * regularization rather than the fit.
   */
  public boolean isDegenerate() {
    return rating.degenerate();
  }

  @Override
  public String toString() {
    return "MixtureScore[clusters=%d, covariance=%s, bic=%s]"
        .formatted(clusters(), covariance(), bic());
  }
}
