package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.kernels.gaussian.Gaussians;
import java.util.Arrays;

/** The parameters of a mixture in the space of the features. Nothing here changes once made. */
public final class Mixture {
  public final double[] proportions;
  public final double[][] means;
  public final Ellipsoid[] covariances;
  public final boolean diagonal;

  /** The eigenvectors that the components share, as rows; none unless the M step turns them. */
  final double[][] axes;

  Mixture(Scatters scatters, Ellipsoid[] covariances, double[][] axes) {
    proportions = Dense.times(1 / scatters.total, scatters.masses);
    means = scatters.means;
    diagonal = scatters.matrices[0].length == 0;
    this.covariances = covariances;
    this.axes = axes;
  }

  public double[][] whiteners() {
    return Arrays.stream(covariances).map(each -> each.whitener).toArray(double[][]::new);
  }

  /** Returns the logarithm of each component's proportion times its density at its mean. */
  public double[] peaks() {
    double[] peaks = new double[means.length];
    for (int c = 0; c < peaks.length; c++) {
      double width = StrictMath.log(2 * Math.PI * covariances[c].volume);
      peaks[c] = StrictMath.log(proportions[c]) - 0.5 * means[c].length * width;
    }
    return peaks;
  }

  public Gaussians gaussians() {
    return new Gaussians(means, whiteners(), diagonal, peaks());
  }
}
