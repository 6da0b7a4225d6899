package dev.spectralbridges.io.table;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what the rows have besides features: classes, weights, kept text, being skipped. */
public final class Annotations {
  private final Roles roles;
  private final Classes classes = new Classes();
  private final Weights weights = new Weights();
  private final List<TextColumn> carried;
  private final List<TextColumn> keys;
  private final @Nullable TextColumn text;
  private final int[] otherColumns;
  private final List<TextColumn> others;
  final BitSet skipped = new BitSet();
  private int rows;

  public Annotations(Roles roles) {
    this.roles = roles;
    text = roles.text < 0 ? null : new TextColumn(roles.columns, roles.text);
    otherColumns = roles.others.stream().toArray();
    others =
        Arrays.stream(otherColumns)
            .mapToObj(column -> new TextColumn(roles.columns, column))
            .toList();
    carried =
        Arrays.stream(roles.carried)
            .mapToObj(column -> new TextColumn(roles.columns, column))
            .toList();
    keys =
        Arrays.stream(roles.keys)
            .mapToObj(column -> new TextColumn(roles.columns, column))
            .toList();
  }

  /**
   * Adds the next row.
   *
   * @param weight its weight, which the reader has checked; unused if there are no weights
   */
  public void add(Fields fields, double weight, boolean kept) throws IOException {
    if (rows == Table.MAX_ROWS) {
      throw new IOException("there are more than " + Table.MAX_ROWS + " rows, the limit");
    }
    if (roles.classColumn >= 0) {
      classes.add(Cells.trim(single(fields, roles.classColumn)));
    }
    for (int i = 0; i < roles.carried.length; i++) {
      carried.get(i).add(single(fields, roles.carried[i]));
    }
    for (int i = 0; i < roles.keys.length; i++) {
      keys.get(i).add(fields.text(roles.keys[i]));
    }
    if (text != null) {
      text.add(single(fields, roles.text));
    }
    for (int i = 0; i < otherColumns.length; i++) {
      others.get(i).add(fields.text(otherColumns[i]));
    }
    if (roles.weightColumn >= 0) {
      weights.add(weight);
    }
    if (!kept) {
      skipped.set(rows);
    }
    rows++;
  }

  private String single(Fields fields, int column) throws IOException {
    String text = fields.text(column);
    if (text.isEmpty()
        && (fields.type(column) == Fields.Type.LIST || fields.type(column) == Fields.Type.OTHER)) {
      throw new IOException(roles.columns.describe(column) + " does not hold one value a row");
    }
    return text;
  }

  /** Returns the classes of all rows. */
  public Labels labels() {
    return classes.labels();
  }

  public List<TextColumn> keys() {
    return keys;
  }

  /** Makes the table, which owns the matrix from here on, even if this fails. */
  public Table finish(Matrix matrix, long filledValues, List<String> notices) throws IOException {
    try {
      if (matrix.rows() == 0) {
        throw new IOException(
            rows == 0
                ? "there are no rows"
                : "every row has a missing value; fill them in with --missing median, or leave"
                    + " their columns out with --ignore");
      }
      List<LeftOut> leftOut = roles.report(notices);
      if (!skipped.isEmpty()) {
        notices.add(
            "rows with missing values are skipped and get cluster -1: %s of %s"
                .formatted(skipped.cardinality(), rows));
      }
      int weightColumn = roles.weightColumn;
      return new Table(
          matrix,
          roles.classColumn < 0 ? null : classes.labels().keep(rows, skipped),
          weightColumn < 0 ? null : weights.finish(roles.columns.describe(weightColumn), skipped),
          new InputRows(Math.max(rows, matrix.rows()), skipped, carried, keys, text, others),
          leftOut,
          filledValues,
          notices);
    } catch (IOException | RuntimeException e) {
      matrix.close();
      throw e;
    }
  }
}
