package dev.spectralbridges.methods.kmodes;

/**
 * The affinity of a row to a mode: exp(−d² / 2σ²). As σ grows it tends to a constant, and what is
 * left to optimise is its first-order term. So for an infinite σ it is −d² / 2·length².
 *
 * @param length σ, or the unit of distance if σ is infinite
 */
public record Bandwidth(double length, boolean infinite) {
  /** Holds the length where its square is a positive, finite double. */
  public Bandwidth {
    length = Math.clamp(length, 1e-100, 1e100);
  }

  public static Bandwidth of(double sigma) {
    return new Bandwidth(sigma, false);
  }

  /**
   * Returns the heat kernel for neighbours this far apart. A wider one lets outliers join clusters.
   */
  Bandwidth heat() {
    return of(length / 2);
  }

  /** Returns d² / 2·length². */
  double exponent(double squaredDistance) {
    return squaredDistance / (2 * length * length);
  }

  double affinity(double squaredDistance) {
    return infinite ? -exponent(squaredDistance) : Math.exp(-exponent(squaredDistance));
  }

  /** Returns the logarithm of affinity(near) − affinity(far), even where both underflow. */
  double logGap(double near, double far) {
    double gap = exponent(far - near);
    return infinite ? Math.log(gap) : Math.log(-Math.expm1(-gap)) - exponent(near);
  }
}
