package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.NotFinite;
import dev.spectralbridges.serving.features.PointMap;
import dev.spectralbridges.serving.format.ModelOutput;
import java.util.List;
import java.util.function.Consumer;

/** Fitted preprocessing of dense or sparse rows, for whole matrices as well as points. */
public abstract sealed class RowMap permits FeatureMap, SparseMap {
  RowMap() {}

  /** Returns the map that a model stores, and applies to single points. */
  public abstract PointMap plain();

  /** Returns the number of values in a caller's row. */
  public final int inputs() {
    return plain().inputs().count();
  }

  public final List<String> columnNames() {
    return plain().inputs().names();
  }

  /** Returns the number of values in a mapped row. */
  public final int outputs() {
    return plain().outputs();
  }

  /** Maps one point into a new dense array, of which the first {@link #outputs} values count. */
  public final float[] map(double[] point) {
    return plain().map(point, new float[plain().room()], new float[plain().room()]);
  }

  public final void write(ModelOutput out) {
    plain().write(out);
  }

  /**
   * Does work on a caller's matrix with the columns of the training data. If both have names, those
   * decide.
   */
  final void matching(Matrix matrix, Consumer<Matrix> work) {
    List<String> names = columnNames();
    try {
      if (names.isEmpty() || matrix.columnNames().isEmpty() || names.equals(matrix.columnNames())) {
        plain().inputs().requireCount(matrix.columns(), "matrix");
        work.accept(matrix);
      } else {
        try (Matrix ordered = matrix.select(names)) {
          work.accept(ordered);
        }
      }
    } catch (NotFinite e) {
      throw e.named(names.isEmpty() ? matrix.columnNames() : names);
    }
  }
}
