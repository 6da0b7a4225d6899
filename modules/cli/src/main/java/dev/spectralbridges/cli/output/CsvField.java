package dev.spectralbridges.cli.output;

import dev.spectralbridges.io.table.TextColumn;

/**
 * Writes users' text as a CSV field that a spreadsheet shows as text and never runs, unless it is
 * to be exact.
 */
public final class CsvField {
  private CsvField() {}

  public static StringBuilder append(StringBuilder line, String text, boolean exact) {
    String safe = !exact && TextColumn.looksLikeFormula(text) ? "'" + text : text;
    for (int i = 0; i < safe.length(); i++) {
      if ("\",;\t\n\r".indexOf(safe.charAt(i)) >= 0) {
        return line.append('"').append(safe.replace("\"", "\"\"")).append('"');
      }
    }
    return line.append(safe);
  }
}
