package dev.spectralbridges.io;

import dev.spectralbridges.data.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What was read from a file. Closing it closes the matrix. */
public final class Table implements AutoCloseable {
  private final Matrix matrix;
  private final int @Nullable [] classes;
  private final double @Nullable [] weights;
  private final List<String> notices;

  Table(
      Matrix matrix, int @Nullable [] classes, double @Nullable [] weights, List<String> notices) {
    this.matrix = matrix;
    this.classes = classes;
    this.weights = weights;
    this.notices = List.copyOf(notices);
  }

  /** Returns the features, with their names if the file has a header. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns the classes, numbered as by {@link Tables#readClasses}, or null if none were asked. */
  public int @Nullable [] classes() {
    return classes == null ? null : classes.clone();
  }

  /** Returns the weights of the rows at full precision, or null if none were asked. */
  public double @Nullable [] weights() {
    return weights == null ? null : weights.clone();
  }

  /** Returns what the user should know: what was left out, and what was assumed. */
  public List<String> notices() {
    return notices;
  }

  @Override
  public void close() {
    matrix.close();
  }
}
