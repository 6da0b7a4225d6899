package dev.spectralbridges.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** The text of one column for every input row, packed so that a row costs no object. */
public final class TextColumn {
  private static final int BLOCK_ROWS = 64;

  /** With their full-width forms, which East Asian spreadsheets take for the same. */
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  private static final Pattern SIGNED_NUMBER = Pattern.compile("[-+][0-9.,]*+([eE][-+]?[0-9]++)?");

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

  /** Tells whether a spreadsheet would run a text. */
  public static boolean looksLikeFormula(String text) {
    String trimmed = text.trim();
    return !trimmed.isEmpty()
        && FORMULA_STARTS.indexOf(trimmed.charAt(0)) >= 0
        && !SIGNED_NUMBER.matcher(trimmed).matches();
  }
}
