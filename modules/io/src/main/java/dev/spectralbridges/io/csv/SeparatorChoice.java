package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.csv.CsvSample.Row;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The separator that fits the start of CSV text best.
 *
 * @param tried the same text under each separator that it holds
 */
record SeparatorChoice(CsvSample best, List<CsvSample> tried) {
  static SeparatorChoice of(Text text, Dialect dialect, boolean tryBlanks) {
    Character given = dialect.separator();
    if (given != null) {
      return new SeparatorChoice(CsvSample.split(text, dialect, given), List.of());
    }
    String start = text.start();
    // Commas can be both decimal marks and separators only if the numbers are quoted.
    boolean decimalCommas = Objects.equals(dialect.decimalMark(), ',') && start.indexOf('"') < 0;
    CsvSample best = CsvSample.split(text, dialect, decimalCommas ? ';' : ',');
    List<CsvSample> tried = new ArrayList<>(List.of(best));
    for (char separator : new char[] {';', '\t'}) {
      if (separator != best.separator() && start.indexOf(separator) >= 0) {
        CsvSample other = CsvSample.split(text, dialect, separator);
        tried.add(other);
        best = fitsAsWell(other, best) ? other : best;
      }
    }
    if (tryBlanks
        && (start.indexOf(' ') >= 0 || start.indexOf('\t') >= 0)
        && count(best, Cells.Kind.LIST) == 0) {
      CsvSample blanks = CsvSample.split(text, dialect, Dialect.BLANKS);
      tried.add(blanks);
      best = blanksFitBetter(blanks, best) ? blanks : best;
    }
    return new SeparatorChoice(best, tried);
  }

  /**
   * Without a header to settle it, tells of another separator that also gives a table of numbers.
   */
  void tellOfDoubt(List<String> notices) {
    for (CsvSample other : tried) {
      boolean tabsAmongBlanks = best.separator() == '\t' && other.separator() == Dialect.BLANKS;
      if (other.separator() != best.separator()
          && !tabsAmongBlanks
          && 2 * regularRows(other) > best.rows().size()
          && leavesInText(other.separator() == Dialect.BLANKS ? ' ' : other.separator())
          && numerals(other) > 0) {
        notices.add(
            "the fields are read as with --separator %s; if that is wrong, use --separator %s"
                .formatted(name(best), name(other)));
        return;
      }
    }
  }

  /** Returns whether the first full row holds numbers, and this character in a cell of text. */
  private boolean leavesInText(char separator) {
    for (Row row : best.rows()) {
      if (isRegular(row, best)) {
        return row.hasNumber()
            && row.cells().stream()
                .anyMatch(
                    cell -> cell.indexOf(separator) >= 0 && Cells.kind(cell) == Cells.Kind.TEXT);
      }
    }
    return false;
  }

  private static String name(CsvSample sample) {
    return switch (sample.separator()) {
      case ',' -> "comma";
      case ';' -> "semicolon";
      case '\t' -> "tab";
      default -> "blanks";
    };
  }

  /**
   * The better separator splits more records alike, or else finds more of their characters to be
   * numbers. Counting cells would favour the one that cuts numbers apart and runs texts together.
   * Tabs are the least likely to turn up in text, so they win a tie.
   */
  private static boolean fitsAsWell(CsvSample sample, CsvSample other) {
    int moreRegular = regularRows(sample) - regularRows(other);
    if (moreRegular != 0) {
      return moreRegular > 0;
    }
    if (regularRows(sample) == 0) {
      return sample.rows().size() > other.rows().size();
    }
    int moreNumerals = numerals(sample) - numerals(other);
    if (moreNumerals != 0) {
      return moreNumerals > 0;
    }
    return sample.separator() == '\t'
        || count(sample, Cells.Kind.TEXT) <= count(other, Cells.Kind.TEXT);
  }

  /** Blanks also turn up in names, dates and numbers, so they must show more numbers to win. */
  private static boolean blanksFitBetter(CsvSample blanks, CsvSample other) {
    int regular = regularRows(blanks);
    int numbers = count(blanks, Cells.Kind.NUMBER);
    if (regularRows(other) == 0) {
      return regular > 0 && numbers > count(other, Cells.Kind.NUMBER);
    }
    return regular >= regularRows(other)
        && numbers >= count(other, Cells.Kind.NUMBER)
        && count(blanks, Cells.Kind.TEXT) < count(other, Cells.Kind.TEXT);
  }

  private static boolean isRegular(Row row, CsvSample sample) {
    return sample.width() > 1 && row.cells().size() == sample.width();
  }

  private static int regularRows(CsvSample sample) {
    int regular = 0;
    for (Row row : sample.rows()) {
      regular += isRegular(row, sample) ? 1 : 0;
    }
    return regular;
  }

  /** Counts the characters of numbers and of lists of numbers. */
  private static int numerals(CsvSample sample) {
    int numerals = 0;
    for (Row row : sample.rows()) {
      for (String cell : row.cells()) {
        numerals += Cells.kind(cell).isNumeric() ? cell.length() : 0;
      }
    }
    return numerals;
  }

  private static int count(CsvSample sample, Cells.Kind kind) {
    int count = 0;
    for (Row row : sample.rows()) {
      for (String cell : row.cells()) {
        count += Cells.kind(cell) == kind ? 1 : 0;
      }
    }
    return count;
  }
}
