package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.table.Records;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The first records of CSV text that are not blank, split at the separator that fits them best.
 *
 * @param width the commonest number of fields
 * @param failure why the sample ends early, if it does
 */
record CsvSample(
    char separator, Dialect dialect, List<Row> rows, int width, @Nullable IOException failure) {
  /** Beside the rows of data, there is room for a header and titles. */
  private static final int MAX_ROWS = Records.SAMPLE_ROWS + 16;

  /** On a tie the earlier one wins, since commas also turn up in numbers. */
  private static final String SEPARATORS = "\t;,";

  /** One record. */
  record Row(long line, List<String> cells, boolean startsQuoted) {
    boolean startsWithHash() {
      return cell(0).startsWith("#") && !Cells.isMissing(cell(0));
    }

    boolean hasNumber() {
      for (String cell : cells) {
        Cells.Kind kind = Cells.kind(cell);
        if (kind == Cells.Kind.NUMBER || kind == Cells.Kind.LIST) {
          return true;
        }
      }
      return false;
    }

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

  /**
   * Takes the sample.
   *
   * @param tryBlanks whether blanks may be found to be the separator
   * @param guessedQuoting whether the text's quoting is being tried after another has failed
   */
  static CsvSample of(Text text, boolean tryBlanks, boolean guessedQuoting, List<String> notices)
      throws IOException {
    CsvSample best = detect(text, text.dialect(), tryBlanks);
    if (best.failure instanceof QuoteFault && text.dialect().quoting() == null) {
      best = best.requoted(text, tryBlanks);
    }
    Dialect.Quoting quoting = best.dialect.quoting();
    if (quoting != null && (guessedQuoting || text.dialect().quoting() == null)) {
      if (quoting == Dialect.Quoting.NONE && !best.mayLackQuoting()) {
        throw new QuoteFault("the quotes cannot be plain characters");
      }
      notices.add(
          quoting == Dialect.Quoting.NONE
              ? "the quotes do not enclose fields, so they are read as plain characters, as with"
                  + " --quotes none"
              : "quotes are escaped by a backslash, and are read as with --quotes backslash");
    }
    if (!text.isWhole() && text.start().lines().findFirst().orElse("").length() > Text.MAX_LINE) {
      throw new IOException("line 1: " + Text.TOO_LONG);
    }
    if (best.failure != null && (best.rows.isEmpty() || (text.isWhole() && best.rows.size() < 3))) {
      throw best.failure;
    }
    if (best.rows.isEmpty()) {
      throw new IOException(
          text.isWhole()
              ? "the file is empty"
              : "no line of data ends within the first "
                  + Text.MAX_LINE
                  + " characters, the limit");
    }
    return best;
  }

  /** Returns the sample under the other quoting that explains its fault, if there is one. */
  private CsvSample requoted(Text text, boolean tryBlanks) {
    for (Dialect.Quoting quoting : List.of(Dialect.Quoting.BACKSLASH, Dialect.Quoting.NONE)) {
      CsvSample other = detect(text, dialect.with(dialect.separator(), quoting), tryBlanks);
      boolean plausible =
          quoting == Dialect.Quoting.BACKSLASH
              ? text.start().contains("\\\"")
              : other.mayLackQuoting();
      if (plausible && other.failure == null && other.rows.size() > rows.size()) {

        return other;
      }
    }
    return this;
  }

  /** Commas turn up in text, so a file with those is never guessed to be without quoting. */
  private boolean mayLackQuoting() {
    return separator == '\t' || separator == Dialect.BLANKS;
  }

  private static CsvSample detect(Text text, Dialect dialect, boolean tryBlanks) {
    Character given = dialect.separator();
    if (given != null) {
      return split(text, dialect, given);
    }
    // Commas can be both decimal marks and separators only if the numbers are quoted.
    boolean decimalCommas = Objects.equals(dialect.decimalMark(), ',');
    CsvSample best =
        split(text, dialect, decimalCommas && text.start().indexOf('"') < 0 ? ';' : ',');
    for (int i = SEPARATORS.length() - 2; i >= 0; i--) {
      if (text.start().indexOf(SEPARATORS.charAt(i)) >= 0) {
        CsvSample other = split(text, dialect, SEPARATORS.charAt(i));
        best = other.fitsAsWellAs(best) ? other : best;
      }
    }
    if (tryBlanks
        && (text.start().indexOf(' ') >= 0 || text.start().indexOf('\t') >= 0)
        && best.count(Cells.Kind.LIST) == 0) {
      CsvSample blanks = split(text, dialect, Dialect.BLANKS);
      best = blanks.fitsBetterThan(best) ? blanks : best;
    }
    return best;
  }

  private static CsvSample split(Text text, Dialect dialect, char separator) {
    String start = text.start();
    int end =
        text.isWhole()
            ? start.length()
            : Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    String lines = start.substring(0, Math.max(0, end)) + "\n" + Text.END;
    CsvRecords records =
        new CsvRecords(new StringReader(lines), separator, dialect, text.isFromSheet());
    List<Row> rows = new ArrayList<>();
    IOException failure = null;
    try {
      while (rows.size() < MAX_ROWS && records.next()) {
        if (!records.isBlank()) {
          List<String> cells = new ArrayList<>(records.count());
          for (int column = 0; column < records.count(); column++) {
            cells.add(records.text(column));
          }
          rows.add(new Row(records.line(), cells, records.startsQuoted()));
        }
      }
    } catch (IOException e) { // A wrong separator, a cut record, or a fault met again when reading.
      failure = !text.isWhole() && records.isUnclosed() && rows.size() > 1 ? null : e;
    }
    return new CsvSample(separator, dialect, rows, commonestWidth(rows), failure);
  }

  /** Returns a cursor over all records of the text. */
  CsvRecords records(Text text) {
    return new CsvRecords(text, separator, dialect, text.isFromSheet());
  }

  private static int commonestWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int commonest = 0;
    boolean allHashed = rows.stream().allMatch(Row::startsWithHash);
    for (Row row : rows) {
      if (row.startsWithHash() && !allHashed) {
        continue;
      }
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
    return regular > 0
        ? count(Cells.Kind.TEXT) <= other.count(Cells.Kind.TEXT)
        : rows.size() > other.rows.size();
  }

  /** Blanks also turn up in names, dates and numbers, so they must show more numbers to win. */
  private boolean fitsBetterThan(CsvSample other) {
    int regular = regularRows();
    int numbers = count(Cells.Kind.NUMBER);
    if (other.regularRows() == 0) {
      return regular > 0 && numbers > other.count(Cells.Kind.NUMBER);
    }
    return regular >= other.regularRows()
        && numbers >= other.count(Cells.Kind.NUMBER)
        && count(Cells.Kind.TEXT) < other.count(Cells.Kind.TEXT);
  }

  private int regularRows() {
    int regular = 0;
    for (Row row : rows) {
      regular += width > 1 && row.cells.size() == width ? 1 : 0;
    }
    return regular;
  }

  private int count(Cells.Kind kind) {
    int count = 0;
    for (Row row : rows) {
      for (String cell : row.cells) {
        count += Cells.kind(cell) == kind ? 1 : 0;
      }
    }
    return count;
  }
}
