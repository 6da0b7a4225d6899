package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.features.Features;
import dev.spectralbridges.kernels.Workers;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one call on an estimator works with, from checked input to released threads.
 *
 * @param weightUnit the caller's weight that a weight of 1 among the features stands for
 */
record Job(
    Options options,
    Features features,
    double weightUnit,
    SplittableRandom random,
    Workers workers,
    Monitor monitor) {

  static <T> T run(
      Options options, Matrix matrix, double @Nullable [] weights, Function<Job, T> work) {
    if (matrix.rows() == 0) {
      throw new IllegalArgumentException("the data have no rows");
    }
    double weightUnit = weights == null ? 1 : weightUnit(weights, matrix.rows());
    double[] scaled = weights == null ? null : scale(weights, weightUnit);
    SymmetricEigen.requireAvailable();
    Monitor monitor = new Monitor(options.progress(), matrix.rows());
    SplittableRandom random = new SplittableRandom(options.seed());
    try (Workers workers = Workers.reading(matrix, options.threads(), options.executor());
        Features features =
            monitor.run(
                Stage.PREPROCESSING,
                0,
                0.02,
                () ->
                    new Features(
                        matrix, scaled, options.preprocessing(), random.split(), workers))) {
      T result = work.apply(new Job(options, features, weightUnit, random, workers, monitor));
      monitor.finish(Stage.LABELLING);
      return result;
    } catch (IllegalStateException e) {
      if (!matrix.storage().scope().isAlive()) {
        throw new IllegalStateException("the matrix was closed before the fit had finished", e);
      }
      throw e;
    }
  }

  /** Checks the weights, and returns the power of two that brings the largest near 1. */
  private static double weightUnit(double[] weights, int rows) {
    if (weights.length != rows) {
      throw new IllegalArgumentException(
          "there are %d weights for %d rows".formatted(weights.length, rows));
    }
    double largest = 0;
    for (int row = 0; row < rows; row++) {
      if (!(weights[row] >= 0 && Double.isFinite(weights[row]))) {
        throw new IllegalArgumentException(
            "the weight of row %d (counted from 0) is %s; it must be finite and not negative"
                .formatted(row, weights[row]));
      }
      largest = Math.max(largest, weights[row]);
    }
    if (largest == 0) {
      throw new IllegalArgumentException("all weights are zero");
    }
    return Math.scalb(1.0, Math.getExponent(largest));
  }

  /** A positive weight stays large enough to divide by. */
  private static double[] scale(double[] weights, double unit) {
    double[] scaled = new double[weights.length];
    for (int row = 0; row < weights.length; row++) {
      scaled[row] = weights[row] == 0 ? 0 : Math.max(1e-100, weights[row] / unit);
    }
    return scaled;
  }

  /**
   * Returns this job with a generator whose use leaves this one's draws as they would have been.
   */
  Job withOwnRandom() {
    return new Job(
        options, features, weightUnit, new SplittableRandom(~options.seed()), workers, monitor);
  }
}
