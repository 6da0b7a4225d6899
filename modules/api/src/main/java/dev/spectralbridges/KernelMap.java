package dev.spectralbridges;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.SharedOptions;

/**
 * A kernel, applied to centred rows through a Nyström map that the model keeps. Immutable.
 *
 * <p>By default γ is one over the total variance of the rows, and there are 128 landmarks, chosen
 * by k-means++. Predicting costs one kernel value and one row of a square matrix for each landmark.
 */
public final class KernelMap {

  final int degree;
  final double gamma;
  final int landmarks;

  private KernelMap(int degree, double gamma, int landmarks) {
    this.degree = degree;
    this.gamma = gamma;
    this.landmarks = landmarks;
  }

  /** Returns the kernel exp(−γ‖x − y‖²). */
  public static KernelMap rbf() {
    return new KernelMap(0, 0, SharedOptions.LANDMARKS);
  }

  /** Returns the kernel (γ⟨x, y⟩ + 1)^degree, for a degree of at least 1. */
  public static KernelMap polynomial(int degree) {
    return new KernelMap(Checks.atLeast(1, "degree", degree), 0, SharedOptions.LANDMARKS);
  }

  /** Returns this kernel with a γ above 0, in the units of the preprocessed rows. */
  public KernelMap withGamma(double gamma) {
    Checks.option(gamma > 0 && Double.isFinite(gamma), "gamma", gamma, "finite and above 0");
    return new KernelMap(degree, gamma, landmarks);
  }

  /** Returns this kernel with at most this many landmarks. */
  public KernelMap withLandmarks(int count) {
    return new KernelMap(degree, gamma, Checks.atLeast(1, "landmarks", count));
  }
}
