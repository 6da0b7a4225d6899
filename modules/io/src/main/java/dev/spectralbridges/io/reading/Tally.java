package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.cell.Amount;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.ListText;
import dev.spectralbridges.io.table.Records;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts what the fields of one column hold, to tell numbers with slips from text. */
final class Tally {
  /** What a column holds. */
  enum Content {
    NUMBERS,
    /** Text by its type, numbers by its spelling. */
    QUOTED_NUMBERS,
    BOOLEANS,
    LISTS,
    RAGGED_LISTS,
    /** The starts of lists that a separator has split, or that were cut off. */
    BROKEN_LISTS,
    DURATIONS,
    TEXT,
    OTHER,
    NOTHING
  }

  private static final int SHORTENED = -1;

  private long numbers;
  private long quoted;
  private long booleans;
  private long texts;
  private long unclosed;
  private long others;
  private long lists;
  private boolean durations;
  private boolean typed;
  private boolean sparse;

  /** How many of the first lists have each length. */
  private final Map<Integer, Integer> lengths = new TreeMap<>();

  private long firstOtherLine = -1;
  private String firstOther = "";
  private long firstTextLine = -1;
  private String firstText = "";

  static Tally of(List<Fields> rows, int column) {
    Tally tally = new Tally();
    for (Fields row : rows) {
      tally.add(row, column);
    }
    return tally;
  }

  /** Counts a field, and returns whether it is a number. */
  boolean add(Fields row, int column) {
    Fields.Type type = row.type(column);
    if (type == Fields.Type.NUMBER) {
      numbers++;
      return true;
    }
    String cell = type == Fields.Type.DURATION ? "" : row.cell(column);
    switch (type) {
      case CELL, TEXT -> {
        if (addText(row, column, cell)) {
          return true;
        }
      }
      case LIST -> {
        sparse |= row.list(column).isSparse();
        addList(row.list(column).length());
      }
      case DURATION -> durations = true;
      case OTHER -> others++;
      default -> {}
    }
    if (firstOtherLine < 0) {
      firstOtherLine = row.line();
      firstOther = cell;
    }
    return false;
  }

  private boolean addText(Fields row, int column, String cell) {
    boolean declared = row.type(column) == Fields.Type.TEXT;
    Cells.Kind kind = Cells.kind(cell);
    typed |= declared && kind != Cells.Kind.MISSING;
    switch (kind) {
      case NUMBER -> {
        Amount amount = declared ? Amount.of(cell) : null;
        boolean mayBeACode = declared && (amount == null || amount.unit().isEmpty());
        quoted += mayBeACode ? 1 : 0;
        numbers += mayBeACode ? 0 : 1;
      }
      case LIST ->
          addList(
              ListText.parse(cell, row.list(column)) == ListText.Result.LIST
                  ? row.list(column).length()
                  : SHORTENED);
      case TEXT -> {
        texts++;
        booleans += Double.isNaN(Cells.truthValue(cell)) ? 0 : 1;
        unclosed += texts <= Records.SAMPLE_ROWS && ListText.isUnclosed(cell) ? 1 : 0;
        if (firstTextLine < 0) {
          firstTextLine = row.line();
          firstText = cell;
        }
      }
      case MISSING -> {}
    }
    return kind == Cells.Kind.NUMBER;
  }

  private void addList(int length) {
    if (length != 0 && lists++ < Records.SAMPLE_ROWS) {
      lengths.merge(length, 1, Integer::sum);
    }
  }

  Content content() {
    long notNumbers = texts + others + lists;
    if (durations) {
      return Content.DURATIONS;
    }
    if (Cells.areNumeric(numbers + quoted, notNumbers) && (numbers > 0 || notNumbers == 0)) {
      return numbers > 0 ? Content.NUMBERS : Content.QUOTED_NUMBERS;
    }
    if (Cells.areNumeric(lists, texts + others + numbers + quoted)) {
      long alike =
          lengths.getOrDefault(listLength(), 0) + (long) lengths.getOrDefault(SHORTENED, 0);
      return 4 * alike >= 3 * Math.min(lists, Records.SAMPLE_ROWS)
          ? Content.LISTS
          : Content.RAGGED_LISTS;
    }
    if (notNumbers == 0) {
      return Content.NOTHING;
    }
    if (booleans == notNumbers && quoted == 0) {
      return Content.BOOLEANS;
    }
    if (2 * unclosed > notNumbers) {
      return Content.BROKEN_LISTS;
    }
    return others > texts ? Content.OTHER : Content.TEXT;
  }

  /** Returns the commonest length of the lists, or 1 if all were shortened. */
  int listLength() {
    return lengths.entrySet().stream()
        .filter(length -> length.getKey() > 0)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  boolean hasSparseLists() {
    return sparse;
  }

  /** Tells whether the file declares the column to be text, so that no numbers can follow. */
  boolean isTyped() {
    return typed;
  }

  /** Returns the line of the first field that is not a number. */
  long firstOtherLine() {
    return firstOtherLine;
  }

  String firstOther() {
    return firstOther;
  }

  /** Returns the line of the first field that is text, or −1. */
  long firstTextLine() {
    return firstTextLine;
  }

  String firstText() {
    return firstText;
  }
}
