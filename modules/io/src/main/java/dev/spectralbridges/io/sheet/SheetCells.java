package dev.spectralbridges.io.sheet;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a sheet that hold something. A cell is a Double, a String, or null if absent.
 */
final class SheetCells implements Closeable {
  private static final Pattern AGGREGATE =
      Pattern.compile(
          "(?:SUM|AVERAGE|SUBTOTAL)\\((?:\\d++,)?+(\\$?[A-Z]++\\$?\\d++:\\$?[A-Z]++\\$?\\d++)\\)");

  private final Workbook book;
  private final Workbook.Sheet sheet;
  private final Xml xml;
  private final List<String> notices;
  private final List<Range> totals;

  /** For each column, the last row that a formula above it fills. */
  private final int[] filledTo = new int[Range.MOST_COLUMNS];

  /** The columns in which a formula has a result other than 0: so far, and in the whole sheet. */
  private final BitSet computedSoFar = new BitSet();

  private @Nullable BitSet computed;
  private final Set<String> told = new HashSet<>();

  final List<@Nullable Object> cells = new ArrayList<>();
  int row;

  SheetCells(Workbook book, Workbook.Sheet sheet, List<String> notices) throws IOException {
    this.book = book;
    this.sheet = sheet;
    this.notices = notices;
    totals = book.totals(sheet);
    xml = book.open(sheet);
  }

  /** Moves to the next row with a value. An empty text counts: pandas writes missing values so. */
  boolean next() throws IOException {
    cells.clear();
    while (cells.isEmpty() && xml.next()) {
      if (xml.is("row")) {
        readRow();
      }
    }
    return !cells.isEmpty();
  }

  private void readRow() throws IOException {
    int stated = xml.index(xml.get("r"));
    if (stated >= 0 && stated <= row) {
      throw xml.damaged("row " + stated + " follows row " + row);
    }
    row = Math.max(stated, row + 1);
    if (row > Range.MOST_ROWS) {
      throw new IOException(
          "the sheet has more than " + Range.MOST_ROWS + " rows, the limit of the format");
    }
    for (int column = -1; xml.nextIn("row"); ) {
      if (xml.is("c")) {
        String address = xml.get("r");
        column = address.isEmpty() ? column + 1 : Range.column(address);
        if (column == Range.MOST_COLUMNS) {
          throw xml.damaged("row " + row + " has more cells than the format has columns");
        }
        Object value = readCell(column);
        while (value != null && cells.size() <= column) {
          cells.add(null);
        }
        if (value != null) {
          cells.set(column, value);
        }
      }
    }
  }

  private @Nullable Object readCell(int column) throws IOException {
    String type = xml.get("t");
    int style = xml.index(xml.get("s"));
    String value = null;
    String formula = "";
    while (xml.nextIn("c")) {
      if (xml.is("v")) {
        value = xml.text();
      } else if (xml.is("is")) {
        type = "inlineStr";
        value = xml.richText();
      } else if (xml.is("f")) {
        filledTo[column] = row;
        if (xml.get("t").equals("array") && !xml.get("ref").isEmpty()) {
          Range range = Range.of(xml.get("ref"));
          Arrays.fill(filledTo, column, Math.max(column, range.right()) + 1, range.bottom());
        }
        formula = xml.text();
      }
    }
    for (Range range : totals) {
      if (range.holds(column, row)) {
        tell("line %s holds the totals of a table, and is skipped");
        return null;
      }
    }
    if (row <= filledTo[column] && lacksResult(column, type, value)) {
      tell(
          "formulas such as that on line %s have no saved result, and are read as missing; open the"
              + " workbook and save it again");
      return "";
    }
    Matcher aggregate = formula.isEmpty() ? null : AGGREGATE.matcher(formula);
    if (aggregate != null
        && aggregate.matches()
        && Range.of(aggregate.group(1)).holds(column, row - 1)) {
      tell(
          "line %1$s sums up the cells above it, and is read as a point; if it holds totals, use"
              + " --ignore-lines %1$s");
    }
    return value == null ? null : typed(type, value, style);
  }

  /**
   * A writer that cannot compute leaves the result out, or stores 0 and asks for the workbook to be
   * computed when it is opened. A true 0 has other results in its column.
   */
  private boolean lacksResult(int column, String type, @Nullable String value) throws IOException {
    if (value == null || value.isEmpty()) {
      return !type.equals("str") && !type.equals("inlineStr");
    }
    if (!value.equals("0")) {
      computedSoFar.set(column);
    }
    if (!book.awaitsComputing || computedSoFar.get(column)) {
      return false;
    }
    if (computed == null) {
      try (SheetCells ahead = new SheetCells(book, sheet, new ArrayList<>())) {
        ahead.computed = ahead.computedSoFar;
        computed = ahead.computedSoFar;
        for (boolean more = true; more; ) {
          more = ahead.next();
        }
      }
    }
    return !computed.get(column);
  }

  private @Nullable Object typed(String type, String value, int style) throws IOException {
    return switch (type) {
      case "inlineStr", "d" -> value;
      case "str" -> Xml.unescape(value);
      case "b" -> value.equals("1") || value.equals("true") ? "TRUE" : "FALSE";
      case "e" -> Cells.isMissing(value) ? value : "#N/A";
      case "s" -> {
        int index = xml.index(value);
        if (index >= book.texts.size()) {
          throw xml.damaged("row " + row + " uses a shared text that is not there");
        }
        yield index < 0 ? null : book.texts.get(index);
      }
      default -> {
        double number = Numbers.parse(value, '.');
        if (!Double.isFinite(number)) {
          yield value.isEmpty() ? null : value;
        }
        yield book.dates.areShownBy(style) ? book.dates.text(number) : (Object) number;
      }
    };
  }

  /** Gives each kind of notice once. */
  private void tell(String aboutLine) {
    if (told.add(aboutLine)) {
      notices.add(aboutLine.formatted(row));
    }
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
