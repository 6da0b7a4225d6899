package dev.spectralbridges.data.internal;

import java.util.List;

/**
 * A value of a matrix that is NaN or infinite. The kernels that find it do not know the names of
 * the columns.
 */
public final class NotFinite extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final double value;
  private final int row;
  private final int column;

  NotFinite(double value, int row, int column) {
    super(
        "row %d, column %d (counted from 0) is %s; values must be finite"
            .formatted(row, column, value));
    this.value = value;
    this.row = row;
    this.column = column;
  }

  /** Returns the error for the caller, with the name of the column if it has one. */
  public IllegalArgumentException named(List<String> names) {
    return new IllegalArgumentException(
        column >= names.size()
            ? getMessage()
            : "row %d (counted from 0), column '%s' is %s; values must be finite"
                .formatted(row, names.get(column), value));
  }
}
