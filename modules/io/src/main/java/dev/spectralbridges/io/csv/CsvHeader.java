package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.csv.CsvSample.Row;
import dev.spectralbridges.io.table.ColumnNames;
import dev.spectralbridges.io.table.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells whether the first row of a table holds the names of its columns. */
final class CsvHeader {
  /** Fewer rows than this say too little about how a column's numbers are written. */
  private static final int ROWS_FOR_A_PATTERN = 5;

  /** Among so many columns, a row of data seldom rises from each to the next. */
  private static final int COLUMNS_FOR_A_PATTERN = 4;

  private CsvHeader() {}

  /** Decides by what the first row holds above the columns of numbers. */
  static boolean isHeader(Row first, List<Row> below, Selection selection, List<String> notices) {
    if (!first.hasNumber()) {
      return holdsNames(first, below, selection);
    }
    List<String> ofModel = selection.modelColumns();
    if (!ofModel.isEmpty() && Set.copyOf(first.cells()).containsAll(ofModel)) {
      return true;
    }
    List<Integer> numbers = new ArrayList<>();
    int words = 0;
    boolean hasText = false;
    for (int column = 0; column < first.cells().size(); column++) {
      String cell = first.cell(column);
      Cells.Kind kind = Cells.kind(cell);
      if (kind == Cells.Kind.NUMBER) {
        numbers.add(column);
      } else if (kind == Cells.Kind.LIST && holdsLists(below, column)) {
        return false;
      } else if (kind != Cells.Kind.MISSING) {
        if (selection.mentions(cell) || isUsualName(cell, below, column)) {
          return true;
        }
        hasText = true;
        words += isNumeric(below, column) ? 1 : 0;
      }
    }
    if (numbers.isEmpty()) {
      return true;
    }
    boolean counting =
        (numbers.size() > 1 || first.cell(numbers.getFirst()).equals("0"))
            && countUp(first, numbers);
    boolean indexed = first.cell(0).isEmpty() && first.cell(1).equals("0");
    if (words > numbers.size() || (indexed && (counting || first.cells().size() == 2))) {
      return true;
    }
    boolean unlikeData =
        numbers.size() >= COLUMNS_FOR_A_PATTERN
            && below.size() >= ROWS_FOR_A_PATTERN
            && below.stream().noneMatch(row -> rises(row, numbers));
    if (counting
        && (unlikeData
            || (anyHoldsOnlyFractions(below, numbers)
                && (numbers.size() > 1 || first.cells().size() == 1)))) {
      notices.add(
          "line "
              + first.line()
              + " numbers the columns, so it is read as a header; if it is data, use"
              + " --header no");
      return true;
    }
    if (words > 0 && counting && numbers.size() > 2) {
      return true;
    }
    boolean wholeAboveFractions =
        numbers.size() > 1
            && numbers.stream()
                .allMatch(
                    column ->
                        first.cell(column).matches("[0-9]+")
                            && anyHoldsOnlyFractions(below, List.of(column)));
    if (hasText || counting || (rises(first, numbers) && (unlikeData || wholeAboveFractions))) {
      notices.add(
          "line "
              + first.line()
              + " holds numbers, so it is read as data; if it is a header, use"
              + " --header yes");
    }
    return false;
  }

  /**
   * A row without numbers is still data if it lacks only those, or holds booleans as the rows below
   * do.
   */
  private static boolean holdsNames(Row first, List<Row> below, Selection selection) {
    boolean gaps = false;
    for (int column = 0; column < first.cells().size(); column++) {
      String cell = first.cell(column);
      boolean missing = Cells.isMissing(cell) && !cell.equals("Na"); // Sodium.
      boolean flag =
          !Double.isNaN(Cells.truthValue(cell))
              && !below.isEmpty()
              && !Double.isNaN(Cells.truthValue(below.getFirst().cell(column)));
      if (!missing
          && !flag
          && (isNumeric(below, column)
              || selection.mentions(cell)
              || isUsualName(cell, below, column))) {
        return true;
      }
      gaps |= flag || (missing && isNumeric(below, column) && (column > 0 || !cell.isEmpty()));
    }
    return !gaps && !first.cells().stream().allMatch(Cells::isMissing);
  }

  /** Otherwise a cell such as (1, 2) above them is a name. */
  private static boolean holdsLists(List<Row> rows, int column) {
    return rows.isEmpty()
        || rows.stream().anyMatch(row -> Cells.kind(row.cell(column)) == Cells.Kind.LIST);
  }

  private static boolean isNumeric(List<Row> rows, int column) {
    long numbers = 0;
    long texts = 0;
    for (Row row : rows) {
      switch (Cells.kind(row.cell(column))) {
        case NUMBER, LIST -> numbers++;
        case TEXT -> texts++;
        case MISSING -> {}
      }
    }
    return Cells.areNumeric(numbers, texts);
  }

  /** Recognises a scale, such as wavelengths or ages. */
  private static boolean rises(Row row, List<Integer> columns) {
    for (int i = 1; i < columns.size(); i++) {
      if (!(Numbers.parse(row.cell(columns.get(i)), '.')
          > Numbers.parse(row.cell(columns.get(i - 1)), '.'))) {
        return false;
      }
    }
    return true;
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
