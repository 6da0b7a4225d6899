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
    try {
      if (takesInOrder(matrix)) {
        work.accept(matrix);
      } else {
        try (Matrix ordered = matrix.select(columnNames())) {
          work.accept(ordered);
        }
      }
    } catch (NotFinite e) {
      throw named(e, matrix);
    }
  }

  /** Tells whether a matrix's columns are taken as they stand, and if so checks their number. */
  final boolean takesInOrder(Matrix matrix) {
    List<String> names = columnNames();
    List<String> given = matrix.columnNames();
    if (names.isEmpty() || given.isEmpty()) {
      plain().inputs().requireCount(matrix.columns(), "matrix");
      return true;
    }
    boolean same = names.size() == given.size();
    for (int j = 0; same && j < names.size(); j++) { // List.equals allocates an iterator.
      same = names.get(j).equals(given.get(j));
    }
    return same;
  }

  /** Returns the error for a value of a caller's matrix, with the name of its column. */
  final IllegalArgumentException named(NotFinite fault, Matrix matrix) {
    return fault.named(columnNames().isEmpty() ? matrix.columnNames() : columnNames());
  }
}
