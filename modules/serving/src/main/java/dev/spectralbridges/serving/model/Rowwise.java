package dev.spectralbridges.serving.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;

/** Works on the rows of an array one by one, and names the row in an error. */
public final class Rowwise {
  private Rowwise() {}

  public static <R> int[] predict(R[] points, ToIntFunction<R> labelOf) {
    int[] labels = new int[Objects.requireNonNull(points, "points").length];
    forEach(points, (point, row) -> labels[row] = labelOf.applyAsInt(point));
    return labels;
  }

  public static <R, T> List<T> map(R[] points, Function<R, T> resultOf) {
    List<T> results = new ArrayList<>(Objects.requireNonNull(points, "points").length);
    forEach(points, (point, row) -> results.add(resultOf.apply(point)));
    return results;
  }

  private static <R> void forEach(R[] points, ObjIntConsumer<R> action) {
    for (int row = 0; row < points.length; row++) {
      if (points[row] == null) {
        throw new NullPointerException("points[" + row + "]");
      }
      try {
        action.accept(points[row], row);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "row " + row + " (counted from 0): " + e.getMessage(), e);
      }
    }
  }
}
