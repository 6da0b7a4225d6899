package dev.spectralbridges.io;

import java.util.List;

/** Tells from the first rows whether numbers are written 1.5 or 1,5. */
final class DecimalMark {
  private DecimalMark() {}

  /**
   * Returns the comma only on evidence. 1,234 is none, since it may be a thousand; if the point is
   * chosen, that value is refused when it is read.
   */
  static char of(CsvLayout layout, int[] columns, List<String> notices) {
    int points = 0;
    int commas = 0;
    String doubtful = "";
    for (CsvSample.Row row : layout.rows()) {
      for (int column : columns) {
        String cell = row.cell(column);
        if (cell.indexOf(',') >= 0 && !Double.isNaN(Numbers.parse(cell, ','))) {
          commas += mayBeThousands(cell, ',') ? 0 : 1;
        } else if (cell.indexOf('.') >= 0 && !Double.isNaN(Numbers.parse(cell, '.'))) {
          if (mayBeThousands(cell, '.')) {
            doubtful = cell;
          } else {
            points++;
          }
        }
      }
    }
    if (commas > points) {
      return ',';
    }
    if (points == 0 && !doubtful.isEmpty() && layout.separator() == ';') {
      notices.add(
          "the point in %s is read as a decimal point; if it marks thousands, save without it"
              .formatted(doubtful));
    }
    return '.';
  }

  private static boolean mayBeThousands(String number, char mark) {
    int start = Character.isDigit(number.charAt(0)) ? 0 : 1;
    int at = number.indexOf(mark);
    return at == number.length() - 4
        && at - start >= 1
        && at - start <= 3
        && number.charAt(start) != '0';
  }
}
