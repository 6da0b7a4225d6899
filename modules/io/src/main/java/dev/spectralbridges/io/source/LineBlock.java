package dev.spectralbridges.io.source;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.ListText;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whole lines with their fields and numbers, or else a piece of a line that has no end here.
 *
 * <p>Each line is split as if a record started with it, so that a block needs nothing from those
 * before it. Only the reader, which takes the lines in order, knows whether one does. A line is
 * left without fields if a quote in it is doubled, stays open, or is followed by text.
 */
final class LineBlock implements Runnable {
  final char[] chars;
  int length;
  @Nullable LineSyntax syntax;

  /** For each line: where its text ends, how many fields there are up to there, and its list. */
  int[] lineEnds = new int[64];

  int[] fieldsSoFar = new int[64];
  @Nullable NumberList[] lists = new @Nullable NumberList[64];

  /** For each field: where it ends, and its number or NaN. */
  int[] fieldEnds = new int[256];

  double[] numbers = new double[256];
  private int fields;

  LineBlock(int size) {
    chars = new char[size];
  }

  static boolean isLineEnd(char c) {
    return c <= '\r' && (c == '\n' || c == '\r');
  }

  /** Returns where the next line starts, given where the text of one ends. */
  int afterLineEnd(int end) {
    boolean pair = end + 1 < length && chars[end] == '\r' && chars[end + 1] == '\n';
    return Math.min(length, pair ? end + 2 : end + 1);
  }

  /** Finds the lines, and splits them if there is a syntax. */
  @Override
  public void run() {
    fields = 0;
    if (!isLineEnd(chars[length - 1])) {
      lineEnds[0] = length;
      fieldsSoFar[0] = 0;
      return;
    }
    for (int line = 0, at = 0; at < length; line++) {
      at = addLine(line, at);
    }
  }

  private int addLine(int line, int from) {
    if (line == lineEnds.length) {
      lineEnds = Arrays.copyOf(lineEnds, 2 * line);
      fieldsSoFar = Arrays.copyOf(fieldsSoFar, 2 * line);
      lists = Arrays.copyOf(lists, 2 * line);
    }
    lists[line] = null;
    int first = fields;
    int end = syntax == null ? -1 : split(syntax, line, from);
    if (end < 0) {
      fields = first;
      end = find(-1, from);
    }
    lineEnds[line] = end;
    fieldsSoFar[line] = fields;
    return afterLineEnd(end);
  }

  /** Adds the fields of a line, and returns where it ends, or −1 if its quotes are not plain. */
  private int split(LineSyntax syntax, int line, int from) {
    int first = fields;
    int at = from - 1;
    do {
      if (fields == numbers.length) {
        fieldEnds = Arrays.copyOf(fieldEnds, 2 * fields);
        numbers = Arrays.copyOf(numbers, 2 * fields);
      }
      int before = fields;
      addPlainNumbers(syntax, fields - first, at + 1);
      at = fields > before ? fieldEnds[fields - 1] : addOther(syntax, line, fields - first, at + 1);
    } while (at >= 0 && chars[at] == syntax.separator());
    return at;
  }

  /**
   * Adds the next fields of a line while there is room and they are {@code [-] digits [mark
   * digits]} in numeric columns. Each is parsed in the pass that finds its end.
   */
  private void addPlainNumbers(LineSyntax syntax, int firstColumn, int from) {
    char[] text = chars;
    double[] values = numbers;
    int[] ends = fieldEnds;
    boolean[] numeric = syntax.numeric();
    char separator = syntax.separator();
    int minus = separator == '-' ? -1 : '-';
    int mark = separator == syntax.decimalMark() ? -1 : syntax.decimalMark();
    int field = fields;
    int shift = firstColumn - field;
    int limit = Math.min(values.length, numeric.length - shift);
    for (int at = from; field < limit && numeric[field + shift]; at++) {
      char c = text[at];
      if (Numbers.isDigit(c) && text[at + 1] == separator) { // Indicator columns.
        values[field] = c - '0';
        ends[field++] = ++at;
        continue;
      }
      int negative = c == minus ? 1 : 0;
      at += negative;
      int start = at;
      long significand = 0;
      for (c = text[at]; Numbers.isDigit(c); c = text[++at]) {
        significand = significand * 10 + (c - '0');
      }
      int digits = at - start;
      int decimals = 0;
      if (c == mark) {
        for (c = text[++at]; Numbers.isDigit(c); c = text[++at], decimals++) {
          significand = significand * 10 + (c - '0');
        }
        digits = decimals == 0 ? 0 : digits + decimals;
      }
      double size = Numbers.scale(significand, -decimals);
      if (digits == 0
          || digits > Numbers.DIGITS_IN_UNSIGNED_LONG
          || Double.isNaN(size)
          || (c != separator && !isLineEnd(c))) {
        break;
      }
      values[field] = (1 - 2 * negative) * size;
      ends[field++] = at;
      if (c != separator) {
        break;
      }
    }
    fields = field;
  }

  /** Adds any other field, and returns where it ends, or −1 if its quotes are not plain. */
  private int addOther(LineSyntax syntax, int line, int column, int start) {
    int quotes = chars[start] == syntax.quote() ? 1 : 0;
    int from = start + quotes;
    int to = find(quotes > 0 ? syntax.quote() : syntax.separator(), from);
    if (quotes > 0
        && (isLineEnd(chars[to])
            || !(chars[to + 1] == syntax.separator() || isLineEnd(chars[to + 1])))) {
      return -1;
    }
    if (column == syntax.listColumn()) {
      NumberList list = new NumberList();
      String cell = Cells.trim(new String(chars, from, to - from));
      lists[line] = ListText.parse(cell, list) == ListText.Result.LIST ? list : null;
    }
    boolean numeric = column < syntax.numeric().length && syntax.numeric()[column];
    numbers[fields] = numeric ? Numbers.parse(chars, from, to, syntax.decimalMark()) : Double.NaN;
    fieldEnds[fields++] = to + quotes;
    return to + quotes;
  }

  /** Returns the first place from this one on that holds this character or a line end. */
  private int find(int wanted, int from) {
    int at = from;
    while (chars[at] != wanted && !isLineEnd(chars[at])) {
      at++;
    }
    return at;
  }
}
