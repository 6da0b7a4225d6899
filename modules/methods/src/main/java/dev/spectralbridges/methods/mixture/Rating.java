package dev.spectralbridges.methods.mixture;

import dev.spectralbridges.methods.Covariance;
import java.util.Comparator;

/** How well one k and family fit, in the caller's units. */
public record Rating(
    int k,
    Covariance covariance,
    double logLikelihood,
    long parameters,
    double bic,
    boolean degenerate,
    int iterations,
    boolean converged) {
  /** The best first; of equal ones, the simplest. */
  static final Comparator<Rating> ORDER =
      Comparator.comparing(Rating::degenerate)
          .thenComparingDouble(rating -> -rating.bic)
          .thenComparingInt(Rating::k)
          .thenComparing(Rating::covariance);
}
