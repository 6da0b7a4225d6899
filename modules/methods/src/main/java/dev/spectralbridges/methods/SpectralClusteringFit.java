package dev.spectralbridges.methods;

import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.methods.spectral.GraphCut;
import java.util.List;

/** The result of {@link SpectralClustering}. */
public final class SpectralClusteringFit extends MethodFit {
  /** Smaller eigenvalues are rounding. */
  private static final double ZERO = 1e-13;

  private final double[] eigenvalues;

  SpectralClusteringFit(GraphCut cut, int k, List<String> notices) {
    super(new Numbering(cut.groupOfRow(), k), notices);
    eigenvalues = cut.eigenvalues();
  }

  /**
   * Returns the k + 1 smallest eigenvalues of the Laplacian, rising, or k if it has no more.
   * Isolated rows that joined a cluster add none.
   */
  public double[] eigenvalues() {
    return eigenvalues.clone();
  }

  /** Returns (λ[k+1] − λ[k]) / λ[k+1], counting from 1; or 0 if λ[k+1] is zero or missing. */
  public double eigengap() {
    int k = clusters();
    return eigenvalues.length <= k || eigenvalues[k] < ZERO
        ? 0
        : 1 - eigenvalues[k - 1] / eigenvalues[k];
  }
}
