package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.data.Matrix;
import java.util.Objects;
import java.util.function.Function;

/** Lends the rows of an array to work that takes a matrix, and frees the copy afterwards. */
public final class Copied {
  private Copied() {}

  public static <T> T use(double[][] points, Function<Matrix, T> work) {
    try (Matrix matrix = Matrix.copyOf(Objects.requireNonNull(points, "points"))) {
      return work.apply(matrix);
    }
  }

  public static <T> T use(float[][] points, Function<Matrix, T> work) {
    try (Matrix matrix = Matrix.copyOf(Objects.requireNonNull(points, "points"))) {
      return work.apply(matrix);
    }
  }
}
