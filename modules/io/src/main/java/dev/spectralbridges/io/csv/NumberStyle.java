package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Amount;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a table writes its numbers: 1,234.5 or 1.234,5. The first rows decide, by the cells that only
 * one of the two styles can read. A cell such as 1,234, which both can, is a thousand only where
 * the style is beyond doubt.
 */
final class NumberStyle {
  static final String ADVICE = "name the decimal mark with --decimal point or --decimal comma";

  /** Thousands separators that are never decimal marks. */
  private static final String SPACERS = " \u00a0\u202f\u2009'’";

  static final NumberStyle PLAIN = new NumberStyle('.');

  private final char mark;

  /** The columns in which the other mark alone, as in 1,234, separates thousands. */
  private final BitSet trusted = new BitSet();

  private NumberStyle(char mark) {
    this.mark = mark;
  }

  static NumberStyle of(
      CsvLayout layout, int[] columns, @Nullable Character given, List<String> notices)
      throws IOException {
    if (given != null) {
      NumberStyle style = new NumberStyle(given);
      style.trusted.set(0, layout.columns().count());
      return style;
    }
    int points = 0;
    int commas = 0;
    for (CsvSample.Row row : layout.rows()) {
      for (int column : columns) {
        String cell = Amount.bare(row.cell(column));
        if (!row.typed().get(column) && (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0)) {
          boolean withPoint = !Double.isNaN(parse(cell, '.'));
          boolean withComma = !Double.isNaN(parse(cell, ','));
          points += withPoint && !withComma ? 1 : 0;
          commas += withComma && !withPoint ? 1 : 0;
        }
      }
    }
    NumberStyle style = new NumberStyle(commas > points ? ',' : '.');
    if (points + commas > 0) {
      for (int column : columns) {
        style.trusted.set(column, style.expectsThousands(layout.rows(), column));
      }
    } else if (layout.separator() == ';' || layout.separator() == '\t') {
      checkPoints(layout, columns, notices);
    }
    return style;
  }

  char decimalMark() {
    return mark;
  }

  /** Returns the value of a cell with thousands separators, or NaN if it is none beyond doubt. */
  double parseGrouped(String cell, int column) {
    return trusted.get(column) || !isAmbiguous(cell) ? parseGrouped(cell, mark) : Double.NaN;
  }

  /** Returns whether a cell is one number with a decimal point and another with a comma. */
  static boolean isAmbiguous(String cell) {
    double withPoint = parse(cell, '.');
    double withComma = parse(cell, ',');
    return withPoint < withComma || withPoint > withComma;
  }

  /** Returns whether a cell is a number with the other decimal mark. */
  boolean fitsOtherMark(String cell) {
    return !Double.isNaN(parse(cell, mark == '.' ? ',' : '.'));
  }

  /** Among fractions that never have separators, 1,234 is more likely a slip than a thousand. */
  private boolean expectsThousands(List<CsvSample.Row> rows, int column) {
    boolean fractions = false;
    for (CsvSample.Row row : rows) {
      String cell = Amount.bare(row.cell(column));
      if (!row.typed().get(column)
          && !Double.isNaN(parseGrouped(cell, mark))
          && !isAmbiguous(cell)) {
        return true;
      }
      fractions |= cell.indexOf(row.typed().get(column) ? '.' : mark) >= 0;
    }
    return !fractions;
  }

  /** Here every point has three digits after it. Next to 987, a 1.234 may well be a thousand. */
  private static void checkPoints(CsvLayout layout, int[] columns, List<String> notices)
      throws IOException {
    String example = null;
    for (int column : columns) {
      CsvSample.Row pointed = null;
      boolean whole = false;
      for (CsvSample.Row row : layout.rows()) {
        String cell = Amount.bare(row.cell(column));
        if (cell.indexOf('.') < 0) {
          whole |= Math.abs(Numbers.parse(cell, '.')) < 1000;
        } else if (pointed == null && isAmbiguous(cell)) {
          pointed = row;
          example = cell;
        }
      }
      if (pointed != null && whole) {
        throw new IOException(
            "line %s, %s: %s; %s"
                .formatted(
                    pointed.line(),
                    layout.columns().describe(column),
                    ambiguity(pointed.cell(column)),
                    ADVICE));
      }
    }
    if (example != null) {
      notices.add(
          "the point in %s is read as a decimal point; if it marks thousands, use --decimal comma"
              .formatted(example));
    }
  }

  static String ambiguity(String cell) {
    return Cells.quote(cell) + " may have decimals or a thousands separator";
  }

  private static double parse(String cell, char mark) {
    double plain = Numbers.parse(cell, mark);
    return Double.isNaN(plain) ? parseGrouped(cell, mark) : plain;
  }

  /** Reads groups of three digits, or of two before the last as in India, with one separator. */
  private static double parseGrouped(String cell, char mark) {
    int start = !cell.isEmpty() && "+-−".indexOf(cell.charAt(0)) >= 0 ? 1 : 0;
    int at = afterDigits(cell, start);
    if (at == start || at - start > 3 || at == cell.length() || cell.charAt(start) == '0') {
      return Double.NaN;
    }
    char separator = cell.charAt(at);
    if (separator != (mark == '.' ? ',' : '.') && SPACERS.indexOf(separator) < 0) {
      return Double.NaN;
    }
    int group = 0;
    while (at < cell.length() && cell.charAt(at) == separator) {
      int end = afterDigits(cell, at + 1);
      group = end - at - 1;
      if (group != 3 && (group != 2 || separator != ',')) {
        return Double.NaN;
      }
      at = end;
    }
    if (group != 3 || cell.indexOf(separator, at) >= 0) {
      return Double.NaN;
    }
    return Numbers.parse(cell.replace(String.valueOf(separator), ""), mark);
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
