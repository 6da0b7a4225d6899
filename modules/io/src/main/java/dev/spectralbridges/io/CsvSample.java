package dev.spectralbridges.io;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The first records of CSV text that are not blank, split at the separator that fits them best.
 *
 * @param width the commonest number of fields
 * @param failure why the sample ends early, if it does
 */
record CsvSample(char separator, List<Row> rows, int width, @Nullable IOException failure) {
  private static final int MAX_ROWS = 200;

  /** On a tie the earlier one wins, since commas also turn up in numbers. */
  private static final String SEPARATORS = "\t;,";

  /** One record. */
  record Row(long line, List<String> cells) {
    /** Returns a cell, or nothing beyond the end of the record. */
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Returns the number of cells up to the last one that is not empty. */
    int filledWidth() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  static CsvSample of(Text text) throws IOException {
    CsvSample best = split(text, ',');
    for (int i = SEPARATORS.length() - 2; i >= 0; i--) {
      if (text.start().indexOf(SEPARATORS.charAt(i)) >= 0) {
        CsvSample other = split(text, SEPARATORS.charAt(i));
        best = other.fitsAsWellAs(best) ? other : best;
      }
    }
    if (best.failure != null && (best.rows.isEmpty() || (text.isWhole() && best.rows.size() < 3))) {
      throw best.failure;
    }
    if (best.rows.isEmpty()) {
      throw new IOException(
          text.isWhole() ? "the file is empty" : "no line of data ends near the start of the file");
    }
    return best;
  }

  private static CsvSample split(Text text, char separator) {
    String start = text.start();
    int end =
        text.isWhole()
            ? start.length()
            : Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    String lines = start.substring(0, Math.max(0, end)) + "\n" + Text.END;
    CsvRecords records = new CsvRecords(new StringReader(lines), separator);
    List<Row> rows = new ArrayList<>();
    IOException failure = null;
    try {
      while (rows.size() < MAX_ROWS && records.next()) {
        if (!records.isBlank()) {
          List<String> cells = new ArrayList<>(records.count());
          for (int column = 0; column < records.count(); column++) {
            cells.add(records.text(column));
          }
          rows.add(new Row(records.line(), cells));
        }
      }
    } catch (IOException e) { // A wrong separator, a cut record, or a fault met again when reading.
      failure = e;
    }
    return new CsvSample(separator, rows, commonestWidth(rows), failure);
  }

  private static int commonestWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int commonest = 0;
    for (Row row : rows) {
      int count = counts.getOrDefault(row.cells.size(), 0) + 1;
      counts.put(row.cells.size(), count);
      if (count > counts.getOrDefault(commonest, 0)) {
        commonest = row.cells.size();
      }
    }
    return commonest;
  }

  /** The better separator splits more records alike, or else leaves fewer cells of text. */
  private boolean fitsAsWellAs(CsvSample other) {
    int regular = regularRows();
    if (regular != other.regularRows()) {
      return regular > other.regularRows();
    }
    return regular > 0 ? textCells() <= other.textCells() : rows.size() > other.rows.size();
  }

  private int regularRows() {
    int regular = 0;
    for (Row row : rows) {
      regular += width > 1 && row.cells.size() == width ? 1 : 0;
    }
    return regular;
  }

  private int textCells() {
    int text = 0;
    for (Row row : rows) {
      for (String cell : row.cells) {
        text += Cells.kind(cell) == Cells.Kind.TEXT ? 1 : 0;
      }
    }
    return text;
  }
}
