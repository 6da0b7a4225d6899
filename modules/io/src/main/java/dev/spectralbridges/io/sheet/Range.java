package dev.spectralbridges.io.sheet;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import java.io.IOException;

/** A rectangle of cells, with columns counted from 0 and rows from 1. */
record Range(int left, int top, int right, int bottom) {
  static final int MOST_ROWS = 1 << 20;
  static final int MOST_COLUMNS = 1 << 14;

  /** Reads A1 or A1:B9. */
  static Range of(String text) throws IOException {
    String first = text.substring(0, Math.max(0, text.indexOf(':')));
    String last = text.substring(text.indexOf(':') + 1);
    first = first.isEmpty() ? last : first;
    return new Range(column(first), row(first), column(last), row(last));
  }

  static int column(String address) throws IOException {
    int column = 0;
    for (int at = 0; at < address.length() && !Numbers.isDigit(address.charAt(at)); at++) {
      int letter = Character.toUpperCase(address.charAt(at)) - 'A';
      column = letter >= 0 && letter < 26 ? Math.min(26 * column + letter + 1, MOST_ROWS) : column;
    }
    if (column < 1 || column > MOST_COLUMNS) {
      throw new IOException(
          "the cell " + Cells.quote(address) + " lies beyond XFD, the last column of the format");
    }
    return column - 1;
  }

  private static int row(String address) {
    return (int) Numbers.parse(address.replaceAll("[^0-9]", ""), '.');
  }

  boolean holds(int column, int row) {
    return column >= left && column <= right && row >= top && row <= bottom;
  }
}
