package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.serving.features.FirstStep;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A way to take the caller's columns to a space in which distance means something. */
public sealed interface Conversion permits Places, Preparation {
  /** Fits the step to dense rows, and says what it has chosen. The same rows give the same step. */
  FirstStep fit(Matrix points, Consumer<String> notices);

  /** Returns the conversion that these options ask for, if any. */
  static @Nullable Conversion of(boolean prepare, Map<String, Double> columnWeights, boolean geo) {
    Checks.option(!(prepare && geo), "prepare", true, "left out with geo");
    Checks.option(
        prepare || columnWeights.isEmpty(),
        "a column's weight",
        "given",
        "left out without prepare");
    return prepare ? new Preparation(columnWeights) : geo ? new Places() : null;
  }

  /** Returns what a stored value is counted from, in each column. */
  static double[] origins(Matrix points) {
    return IntStream.range(0, points.columns()).mapToDouble(points::origin).toArray();
  }

  static double[] units(Matrix points) {
    return IntStream.range(0, points.columns()).mapToDouble(points::unit).toArray();
  }
}
