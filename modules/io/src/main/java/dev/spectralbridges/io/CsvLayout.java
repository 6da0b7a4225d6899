package dev.spectralbridges.io;

import dev.spectralbridges.io.CsvSample.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the table lies in CSV text, and what its columns are called.
 *
 * @param rows the first rows of data
 */
record CsvLayout(char separator, Columns columns, List<Row> rows) {
  /** Fewer rows than this say too little about how a column's numbers are written. */
  private static final int ROWS_FOR_A_PATTERN = 5;

  static CsvLayout of(CsvSample sample, Selection selection, List<String> notices)
      throws IOException {
    int titles = countTitles(sample);
    if (titles > 0) {
      notices.add(
          "the table starts on line "
              + sample.rows().get(titles).line()
              + "; the titles or comments above it are skipped");
    }
    List<Row> rows = sample.rows().subList(titles, sample.rows().size());
    Row first = rows.getFirst();
    List<Row> below = rows.subList(1, rows.size());
    if (!isHeader(first, below, selection, notices)) {
      return new CsvLayout(sample.separator(), Columns.unnamed(first.cells().size()), rows);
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
    return new CsvLayout(sample.separator(), Columns.named(names), below);
  }

  /** Moves to the first row of data. */
  void skipToData(CsvRecords records) throws IOException {
    boolean more = records.next();
    while (more && records.line() < rows.getFirst().line()) {
      more = records.next();
    }
  }

  /** Refuses a record with too few or too many fields. Empty ones at the end do no harm. */
  void checkWidth(CsvRecords record) throws IOException {
    if (record.count() < columns.count() || !record.isBlankFrom(columns.count())) {
      throw new IOException(
          "line %s has %s %s, but %s has %s"
              .formatted(
                  record.line(),
                  record.count(),
                  record.count() == 1 ? "field" : "fields",
                  columns.haveNames() ? "the header" : "line " + rows.getFirst().line(),
                  columns.count()));
    }
  }

  /** Returns whether the values of a column go up in steps of one from 0 or 1. */
  boolean countsRows(int column) {
    double start = Numbers.parse(rows.getFirst().cell(column), '.');
    for (int i = 0; i < rows.size(); i++) {
      if (Numbers.parse(rows.get(i).cell(column), '.') != start + i) {
        return false;
      }
    }
    return rows.size() > 1 && (start == 0 || start == 1);
  }

  /**
   * Counts the leading comments, and the lines of one cell above a header. Without a header below
   * it, such a line may be a damaged row.
   */
  private static int countTitles(CsvSample sample) {
    List<Row> rows = sample.rows();
    int titles = 0;
    for (int i = 0; i + 1 < rows.size(); i++) {
      Row row = rows.get(i);
      Row next = rows.get(i + 1);
      boolean comment = row.cell(0).startsWith("# ") || row.cell(0).equals("#");
      boolean fullWidth = row.filledWidth() >= sample.width();
      boolean nextIsNames =
          next.filledWidth() > 1 && next.cells().size() == sample.width() && !hasNumber(next);
      if (comment && (!fullWidth || nextIsNames || next.cell(0).startsWith("#"))) {
        titles = i + 1;
      } else if (row.cells().size() == sample.width() && (fullWidth || hasNumber(row))) {
        break;
      } else if (nextIsNames) {
        return i + 1;
      }
    }
    return titles;
  }

  private static boolean hasNumber(Row row) {
    for (String cell : row.cells()) {
      if (Cells.kind(cell) == Cells.Kind.NUMBER) {
        return true;
      }
    }
    return false;
  }

  /** Decides by what the first row holds above the columns of numbers. */
  private static boolean isHeader(
      Row first, List<Row> below, Selection selection, List<String> notices) {
    if (!hasNumber(first)) {
      return !first.cells().stream().allMatch(Cells::isMissing);
    }
    List<Integer> numbers = new ArrayList<>();
    int words = 0;
    boolean hasText = false;
    for (int column = 0; column < first.cells().size(); column++) {
      String cell = first.cell(column);
      Cells.Kind kind = Cells.kind(cell);
      if (kind == Cells.Kind.NUMBER) {
        numbers.add(column);
      } else if (kind == Cells.Kind.TEXT) {
        if (selection.mentions(cell) || isUsualName(cell, below, column)) {
          return true;
        }
        hasText = true;
        words += Tally.of(below, column).isNumeric() ? 1 : 0;
      }
    }
    boolean counting = numbers.size() > 1 && countUp(first, numbers);
    boolean indexed = first.cell(0).isEmpty() && first.cell(1).equals("0");
    if (words > numbers.size() || (indexed && (counting || first.cells().size() == 2))) {
      return true;
    }
    if (counting && anyHoldsOnlyFractions(below, numbers)) {
      notices.add("line " + first.line() + " numbers the columns, so it is read as a header");
      return true;
    }
    if (words > 0 && counting && numbers.size() > 2) {
      return true;
    }
    if (hasText || (counting && numbers.size() > 2)) {
      notices.add(
          "line " + first.line() + " holds numbers, so it is read as data, not as a header");
    }
    return false;
  }

  /** A class may be called "target", but then it comes again further down. */
  private static boolean isUsualName(String cell, List<Row> below, int column) {
    for (Row row : below) {
      if (ColumnNames.isId(row.cell(column)) || row.cell(column).equals(cell)) {
        return false;
      }
    }
    return ColumnNames.isId(cell) || ColumnNames.isClass(cell);
  }

  /** Recognises pandas' default names 0, 1, 2 and runs of years. */
  private static boolean countUp(Row first, List<Integer> columns) {
    String start = first.cell(columns.getFirst());
    if (!start.matches("0|1|[12][0-9]{3}")) {
      return false;
    }
    int expected = Integer.parseInt(start);
    for (int column : columns) {
      if (!first.cell(column).equals(Integer.toString(expected++))) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether one of these columns is never written as an integer. */
  private static boolean anyHoldsOnlyFractions(List<Row> rows, List<Integer> columns) {
    for (int column : columns) {
      boolean fractions = rows.size() >= ROWS_FOR_A_PATTERN;
      for (Row row : rows) {
        fractions &= row.cell(column).contains(".") || row.cell(column).contains(",");
      }
      if (fractions) {
        return true;
      }
    }
    return false;
  }
}
