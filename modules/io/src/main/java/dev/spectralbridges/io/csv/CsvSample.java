package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.table.Records;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The first rows that are not blank: of a sheet, or of CSV text split at the separator that fits it
 * best.
 *
 * @param width the commonest number of fields
 * @param failure why the sample ends early, if it does
 * @param all gives all the rows, once
 */
public record CsvSample(
    char separator,
    Dialect dialect,
    List<Row> rows,
    int width,
    @Nullable IOException failure,
    Start all) {
  /** Beside the rows of data, there is room for a header and titles. */
  private static final int MAX_ROWS = Records.SAMPLE_ROWS + 16;

  private static final String NO_WHOLE_LINE =
      "no line of data ends within the first " + Text.MAX_LINE + " characters, the limit";

  /** Starts a cursor before the first row. */
  @FunctionalInterface
  public interface Start {
    CellCursor open() throws IOException;
  }

  /** One record, and the columns in which it has a number by its type and not by its spelling. */
  public record Row(long line, List<String> cells, boolean startsQuoted, BitSet typed) {
    boolean startsWithHash() {
      return cell(0).startsWith("#") && !Cells.isMissing(cell(0));
    }

    public boolean hasNumber() {
      for (String cell : cells) {
        if (Cells.kind(cell).isNumeric()) {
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
  public static CsvSample of(
      Text text, boolean tryBlanks, boolean guessedQuoting, List<String> notices)
      throws IOException {
    SeparatorChoice choice = SeparatorChoice.of(text, text.dialect(), tryBlanks);
    if (choice.best().failure instanceof QuoteFault && text.dialect().quoting() == null) {
      choice = requoted(choice, text, tryBlanks);
    }
    choice.tellOfDoubt(notices);
    CsvSample best = choice.best();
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
      throw new IOException(text.isWhole() ? "the file is empty" : NO_WHOLE_LINE);
    }
    boolean endsInALongLine = !text.isWhole() && text.start().length() > Text.MAX_LINE;
    return best.failure == null && endsInALongLine
        ? new CsvSample(
            best.separator,
            best.dialect,
            best.rows,
            best.width,
            new IOException(NO_WHOLE_LINE),
            best.all)
        : best;
  }

  /** Takes the sample of a sheet with a cursor of its own. */
  public static CsvSample of(CellCursor first, Dialect dialect, Start all) throws IOException {
    List<Row> rows = new ArrayList<>();
    first.sample(rows, MAX_ROWS);
    return new CsvSample(',', dialect, rows, commonestWidth(rows), null, all);
  }

  /** Returns the choice under the other quoting that explains its fault, if there is one. */
  private static SeparatorChoice requoted(SeparatorChoice failed, Text text, boolean tryBlanks) {
    Dialect dialect = text.dialect();
    for (Dialect.Quoting quoting : List.of(Dialect.Quoting.BACKSLASH, Dialect.Quoting.NONE)) {
      SeparatorChoice choice =
          SeparatorChoice.of(text, dialect.with(dialect.separator(), quoting), tryBlanks);
      CsvSample other = choice.best();
      boolean plausible =
          quoting == Dialect.Quoting.BACKSLASH
              ? text.start().contains("\\\"")
              : other.mayLackQuoting();
      if (plausible && other.failure == null && other.rows.size() > failed.best().rows.size()) {
        return choice;
      }
    }
    return failed;
  }

  /** Commas turn up in text, so a file with those is never guessed to be without quoting. */
  private boolean mayLackQuoting() {
    return separator == '\t' || separator == Dialect.BLANKS;
  }

  /** Takes the sample with one separator. */
  static CsvSample split(Text text, Dialect dialect, char separator) {
    String start = text.start();
    int end =
        text.isWhole()
            ? start.length()
            : Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
    String lines = start.substring(0, Math.max(0, end)) + "\n" + Text.END;
    CsvRecords records = new CsvRecords(new StringReader(lines), separator, dialect, 0, null);
    List<Row> rows = new ArrayList<>();
    IOException failure = null;
    try {
      records.sample(rows, MAX_ROWS);
    } catch (IOException e) { // A wrong separator, a cut record, or a fault met again when reading.
      failure = !text.isWhole() && records.isUnclosed() && rows.size() > 1 ? null : e;
    }
    Parallelism parallelism =
        text.isWhole() && start.length() < text.parallelism().blockChars()
            ? null
            : text.parallelism();
    return new CsvSample(
        separator,
        dialect,
        rows,
        commonestWidth(rows),
        failure,
        () -> new CsvRecords(text, separator, dialect, text.likelyLines(), parallelism));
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
}
