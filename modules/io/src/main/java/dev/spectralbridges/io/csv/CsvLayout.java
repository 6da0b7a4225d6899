package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.csv.CsvSample.Row;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Where the table lies in CSV text, and what its columns are called.
 *
 * @param rows the first rows of data that are not empty
 * @param lineAbove the last line of the header or the titles, or 0
 */
record CsvLayout(char separator, Columns columns, List<Row> rows, long lineAbove) {
  static CsvLayout of(CsvSample sample, Selection selection, Dialect dialect, List<String> notices)
      throws IOException {
    int titles = countTitles(sample);
    if (titles > 0) {
      notices.add(
          "the table starts on line "
              + sample.rows().get(titles).line()
              + "; the titles or comments above it are skipped");
    }
    Row first = sample.rows().get(titles);
    List<Row> below = new ArrayList<>(sample.rows().subList(titles + 1, sample.rows().size()));
    below.removeIf(
        row ->
            row.startsWithHash()
                && isProse(row.cell(0), row.cells().size(), sample.width(), row.hasNumber()));
    Boolean header = dialect.header();
    if (header == null ? !CsvHeader.isHeader(first, below, selection, notices) : !header) {
      below.addFirst(first);
      return new CsvLayout(
          sample.separator(),
          Columns.unnamed(first.cells().size()),
          below,
          titles == 0 ? 0 : first.line() - 1);
    }
    if (below.isEmpty()) {
      throw sample.failure() != null
          ? sample.failure()
          : new IOException("there are no rows of numbers below line " + first.line());
    }
    List<String> names = new ArrayList<>(first.cells());
    if (names.getFirst().startsWith("# ")) { // As numpy.savetxt writes a header.
      names.set(0, Cells.trim(names.getFirst().substring(1)));
    }
    while (names.size() > sample.width() && names.getLast().isEmpty()) {
      names.removeLast();
    }
    if (hasRowNames(first, below)) {
      names.addFirst("");
    }
    return new CsvLayout(sample.separator(), Columns.named(names), below, first.line());
  }

  /** Returns whether a record below the header is a comment, or a row that is commented out. */
  boolean isComment(CellCursor record) {
    String start = record.count == 0 ? "" : record.text(0);
    if (!start.startsWith("#") || Cells.isMissing(start)) {
      return false;
    }
    return isProse(start, record.count, columns.count(), record.parsed > 0)
        || (record.isNumeric(0) && Cells.isPlainNumber(start.substring(1)));
  }

  /** Tells a comment from a row whose id starts with #. */
  private static boolean isProse(String start, int fields, int width, boolean hasNumber) {
    return (fields < width && !hasNumber)
        || (start.startsWith("# ") && (fields != width || !hasNumber));
  }

  /** Recognises R's write.table and printed data frames, which have no name for the row names. */
  private static boolean hasRowNames(Row header, List<Row> below) {
    int width = header.cells().size() + 1;
    Set<String> seen = new HashSet<>();
    boolean filled = false;
    boolean words = true;
    boolean counting = width > 2;
    for (Row row : below) {
      if (row.cells().size() != width || !seen.add(row.cell(0))) {
        return false;
      }
      filled |= row.filledWidth() == width;
      words &= row.startsQuoted() || (width > 2 && Cells.kind(row.cell(0)) == Cells.Kind.TEXT);
      counting &= row.cell(0).equals(Integer.toString(seen.size() - (seen.contains("0") ? 1 : 0)));
    }
    return filled && (words || counting);
  }

  /** Moves to the next record below the header, and returns false after the last. */
  boolean next(CellCursor records) throws IOException {
    boolean more = records.next();
    while (more && records.line() <= lineAbove) {
      more = records.next();
    }
    return more;
  }

  /** Refuses a record with too few or too many fields. Empty ones at the end do no harm. */
  void checkWidth(CellCursor record) throws IOException {
    if (record.count < columns.count() || !record.isBlankFrom(columns.count())) {
      throw new IOException(
          "line %s has %s %s, but %s has %s; correct it, or use --separator, --quotes or --ignore-lines"
              .formatted(
                  record.line(),
                  record.count,
                  record.count == 1 ? "field" : "fields",
                  columns.haveNames() ? "the header" : "line " + rows.getFirst().line(),
                  columns.count()));
    }
  }

  /**
   * Counts the leading comments, and the lines of one cell above a header. Without a header below
   * it, such a line may be a damaged row.
   */
  private static int countTitles(CsvSample sample) {
    List<Row> rows = sample.rows();
    int width = sample.width();
    int titles = 0;
    for (int i = 0; i + 1 < rows.size(); i++) {
      Row row = rows.get(i);
      Row next = rows.get(i + 1);
      boolean fits = row.cells().size() == width;
      boolean fullWidth = row.filledWidth() >= width;
      boolean nextIsNames =
          (next.filledWidth() > 1 && next.cells().size() == width && !next.hasNumber())
              || (width == 1 && Cells.kind(next.cell(0)) == Cells.Kind.TEXT)
              || (!next.hasNumber() && hasRowNames(next, rows.subList(i + 2, rows.size())));
      boolean comment =
          row.cell(0).startsWith("# ")
              || row.cell(0).equals("#")
              || (row.startsWithHash() && !row.hasNumber());
      boolean names = fits && fullWidth && !row.hasNumber();
      boolean hashedIds = fits && row.hasNumber() && rows.getLast().startsWithHash();
      if (comment
          && !hashedIds
          && (!names || nextIsNames || (next.startsWithHash() && !next.hasNumber()))) {
        titles = i + 1;
      } else if (fits && (fullWidth || row.hasNumber())) {
        break;
      } else if (nextIsNames) {
        return i + 1;
      }
    }
    return titles;
  }
}
