package dev.spectralbridges.io.table;

import dev.spectralbridges.io.cell.Cells;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The rows of the input as an output needs them: which were skipped, and their carried text. */
public final class InputRows {
  private final int count;
  private final BitSet skipped;
  private final List<TextColumn> carried;
  private final List<TextColumn> keys;
  private final @Nullable TextColumn text;
  private final List<TextColumn> others;

  InputRows(
      int count,
      BitSet skipped,
      List<TextColumn> carried,
      List<TextColumn> keys,
      @Nullable TextColumn text,
      List<TextColumn> others) {
    this.text = text;
    this.others = others;
    this.keys = keys;
    this.count = count;
    this.skipped = skipped;
    this.carried = List.copyOf(carried);
  }

  /** Returns the number of rows in the file, skipped ones included. */
  public int count() {
    return count;
  }

  /** Returns the number of rows that were skipped for a missing value. */
  public int skipped() {
    return skipped.cardinality();
  }

  public boolean isSkipped(int inputRow) {
    return skipped.get(inputRow);
  }

  /** Returns where a row of the matrix stands in the input. It walks the skipped rows before it. */
  public int inputRow(int matrixRow) {
    int row = matrixRow;
    for (int gap = skipped.nextSetBit(0); gap >= 0 && gap <= row; ) {
      row++;
      gap = skipped.nextSetBit(gap + 1);
    }
    return Objects.checkIndex(row, count);
  }

  public List<TextColumn> carried() {
    return carried;
  }

  public @Nullable TextColumn text() {
    return text;
  }

  /** Returns the columns that are no features, if they were asked for. */
  public List<TextColumn> others() {
    return others;
  }

  /** Reads the last carried column as labels of the matrix's rows. */
  public Labels lastCarriedLabels() {
    Classes classes = new Classes();
    for (int row = 0; row < count; row++) {
      classes.add(Cells.trim(carried.getLast().get(row)));
    }
    return classes.labels().keep(count, skipped);
  }

  InputRows withoutLastCarried() {
    return new InputRows(
        count, skipped, carried.subList(0, carried.size() - 1), keys, text, others);
  }

  /** Returns the columns by which the rows may be paired with those of a file of labels. */
  public List<TextColumn> keys() {
    return keys;
  }

  /**
   * Returns the labels of the matrix's rows, given the row of the labels that each row of the input
   * has.
   */
  public Labels pick(Labels labels, IntUnaryOperator rowOfLabels) {
    return labels.pick(count, rowOfLabels).keep(count, skipped);
  }
}
