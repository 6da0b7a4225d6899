package dev.spectralbridges.cli;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.validation.Agreement;
import org.jspecify.annotations.Nullable;

/** The points to label, with their reference classes and weights if there are any. */
final class Input implements AutoCloseable {
  private final Matrix points;
  private final int @Nullable [] truth;
  private final double @Nullable [] weights;

  Input(Matrix points, int @Nullable [] truth, double @Nullable [] weights) {
    this.weights = weights;
    this.points = points;
    this.truth = truth;
  }

  Matrix points() {
    return points;
  }

  double @Nullable [] weights() {
    return weights;
  }

  /** Scores labels against the reference classes, or returns null if there are none. */
  @Nullable Agreement agreement(int[] labels) {
    return truth == null ? null : Agreement.between(truth, labels);
  }

  @Override
  public void close() {
    points.close();
  }
}
