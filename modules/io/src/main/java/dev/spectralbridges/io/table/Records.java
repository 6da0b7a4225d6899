package dev.spectralbridges.io.table;

import dev.spectralbridges.io.cell.Amount;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.Numbers;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file of any format. The first are looked at, and then all are read once. */
public interface Records extends Closeable {
  /** The most rows in a sample. */
  int SAMPLE_ROWS = 200;

  /**
   * How the values are best kept.
   *
   * @param floats whether every feature is a float, to be stored as it is
   * @param sparse whether the file stores only the values that are not zero
   * @param rows the number of rows, if the file states it, or 0
   * @param storedBytes the size of the file, against which that number is judged
   */
  record Storage(boolean floats, boolean sparse, int rows, long storedBytes) {
    public static final Storage TEXT = new Storage(false, false, 0, 0);
  }

  Columns columns();

  /** Returns the first rows, with at least the columns that have a role. They are not consumed. */
  List<Fields> sample(Roles roles) throws IOException;

  /**
   * Gets ready to read the columns that have a role.
   *
   * @param numeric those of them that hold one number a row
   */
  default Storage start(Roles roles, int[] numeric) throws IOException {
    return Storage.TEXT;
  }

  /** Returns a guess at the number of rows where the file does not state it, or 0. */
  default long likelyRows() {
    return 0;
  }

  /** Returns the next row, or null after the last. */
  @Nullable Fields next() throws IOException;

  /**
   * Returns the length of a column's lists if the sample has none of them and the file can tell, or
   * 0.
   */
  default int laterListLength(int column) throws IOException {
    return 0;
  }

  /** Names a field for a message, or with an index of 0 or more, an element of its list. */
  default String place(long line, int column, int index) {
    return "line " + line + ", " + columns().describe(column, index);
  }

  /** Returns the number that a cell spells in the file's own style, or NaN. */
  default double parse(String cell, int column, long line) {
    return Numbers.parse(cell, '.');
  }

  /** Returns the number that the digits of an amount spell, or NaN. */
  default double parse(Amount amount, int column, long line) {
    boolean grouped =
        amount.leads() && amount.digits().matches("[1-9][0-9]{0,2}(,[0-9]{3})+(\\.[0-9]+)?");
    return parse(grouped ? amount.digits().replace(",", "") : amount.digits(), column, line);
  }

  /** Words why a cell of a numeric column is no number, and what settles it. */
  default String whyNoNumber(String cell, long line, String advice) {
    return Cells.quote(cell) + " is not a number; " + advice;
  }

  /** Returns what to add to the message that no column holds numbers. */
  default String adviceWithoutNumbers() {
    return "";
  }

  @Override
  default void close() throws IOException {}
}
