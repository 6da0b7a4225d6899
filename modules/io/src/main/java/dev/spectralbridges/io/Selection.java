package dev.spectralbridges.io;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which columns to read. A column is given by its name or by its position, counted from 1.
 *
 * @param columns the features, in this order; if empty, all numeric columns that are not ids
 * @param ignored columns that are not features
 * @param classColumn the column of reference classes, which is not a feature
 * @param weightColumn the column of row weights, which is not a feature
 * @param modelColumns the names that a model was fitted on, or none. A file with a header gives
 *     these columns in this order, unless {@code columns} names others to stand in for them.
 */
public record Selection(
    List<String> columns,
    List<String> ignored,
    @Nullable String classColumn,
    @Nullable String weightColumn,
    List<String> modelColumns) {
  /** Copies the lists. */
  public Selection {
    columns = List.copyOf(columns);
    ignored = List.copyOf(ignored);
    modelColumns = List.copyOf(modelColumns);
  }

  /** Selects no weights. */
  public Selection(
      List<String> columns,
      List<String> ignored,
      @Nullable String classColumn,
      List<String> modelColumns) {
    this(columns, ignored, classColumn, null, modelColumns);
  }

  /** Returns whether this name is asked for in any role. */
  boolean mentions(String name) {
    return columns.contains(name)
        || ignored.contains(name)
        || name.equals(classColumn)
        || name.equals(weightColumn)
        || modelColumns.contains(name);
  }
}
