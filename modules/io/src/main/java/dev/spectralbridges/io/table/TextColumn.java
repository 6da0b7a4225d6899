package dev.spectralbridges.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The text of one column for every input row, packed so that a row costs no object. */
public final class TextColumn {
  private static final int BLOCK_ROWS = 64;

  private final String name;
  private final boolean identifies;
  private final List<StringBuilder> blocks = new ArrayList<>();
  private final List<int[]> ends = new ArrayList<>();
  private int rows;

  TextColumn(Columns columns, int column) {
    name = columns.title(column);
    identifies = columns.mayIdentify(column);
  }

  /** Tells whether the column's name, or the file itself, says that it identifies the rows. */
  public boolean identifies() {
    return identifies;
  }

  public int rows() {
    return rows;
  }

  /** Returns the column's name, or {@code column_N} if the file has no header. */
  public String name() {
    return name;
  }

  /** Returns the text of a row of the input, skipped rows included. */
  public String get(int inputRow) {
    int block = Objects.checkIndex(inputRow, rows) / BLOCK_ROWS;
    int at = inputRow % BLOCK_ROWS;
    int[] end = ends.get(block);
    return blocks.get(block).substring(at == 0 ? 0 : end[at - 1], end[at]);
  }

  void add(String text) {
    if (rows % BLOCK_ROWS == 0) {
      blocks.add(new StringBuilder());
      ends.add(new int[BLOCK_ROWS]);
    }
    ends.getLast()[rows++ % BLOCK_ROWS] = blocks.getLast().append(text).length();
  }
}
