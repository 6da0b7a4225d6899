package dev.spectralbridges.engine.mixture;

import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;

/**
 * Orthonormal axes for several scatters at once, improved by plane rotations as in Flury and
 * Gautschi (1986). With the variances held fixed, the best angle in a plane has a closed form.
 */
final class CommonAxes {
  /** One axis in each row. */
  final double[][] axes;

  /** Row j of each is the scatter times axis j. */
  private final double[][][] images;

  /** The scatter of each component along each axis. */
  private final double[][] spreads;

  private final Workers workers;

  CommonAxes(double[][] first, double[][][] scatters, Workers workers) {
    this.workers = workers;
    axes = Arrays.stream(first).map(double[]::clone).toArray(double[][]::new);
    images = new double[scatters.length][][];
    spreads = new double[scatters.length][axes.length];
    for (int c = 0; c < scatters.length; c++) {
      workers.checkpoint();
      images[c] = Dense.product(axes, scatters[c]);
    }
  }

  /** Returns the scatter of each component along each axis, valid until the next call. */
  double[][] spreads() {
    for (int c = 0; c < images.length; c++) {
      for (int j = 0; j < axes.length; j++) {
        spreads[c][j] = Dense.dot(axes[j], images[c][j]);
      }
    }
    return spreads;
  }

  /** Turns each pair of axes once, and returns the fall of Σ spread / variance. */
  double sweep(double[][] variances) {
    double gain = 0;
    for (int p = 1; p < axes.length; p++) {
      workers.checkpoint();
      for (int q = 0; q < p; q++) {
        gain += turn(p, q, variances);
      }
    }
    return gain;
  }

  /** Turning by θ makes the sum a constant plus α cos 2θ + β sin 2θ. */
  private double turn(int p, int q, double[][] variances) {
    double[] imageP = new double[axes.length];
    double[] imageQ = new double[axes.length];
    for (int c = 0; c < images.length; c++) {
      double contrast = 1 / variances[c][p] - 1 / variances[c][q];
      Dense.addTimes(contrast, images[c][p], imageP);
      Dense.addTimes(contrast, images[c][q], imageQ);
    }
    double alpha = (Dense.dot(axes[p], imageP) - Dense.dot(axes[q], imageQ)) / 2;
    double beta = Dense.dot(axes[q], imageP);
    double gain = alpha + StrictMath.hypot(alpha, beta);
    if (!(gain > 0)) {
      return 0;
    }
    double angle = StrictMath.atan2(-beta, -alpha) / 2;
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    rotate(axes[p], axes[q], cos, sin);
    for (double[][] image : images) {
      rotate(image[p], image[q], cos, sin);
    }
    return gain;
  }

  private static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int j = 0; j < a.length; j++) {
      double first = a[j];
      double second = b[j];
      a[j] = cos * first + sin * second;
      b[j] = cos * second - sin * first;
    }
  }
}
