package dev.spectralbridges.cli.output;

import java.util.regex.Pattern;

/**
 * Writes users' text as a CSV field that a spreadsheet shows as text and never runs, unless it is
 * to be exact.
 */
final class CsvField {
  /** With their full-width forms, which East Asian spreadsheets take for the same. */
  private static final String FORMULA_STARTS = "=+-@＝＋－＠";

  private static final Pattern SIGNED_NUMBER = Pattern.compile("[-+][0-9.,]*+([eE][-+]?[0-9]++)?");

  private CsvField() {}

  static StringBuilder append(StringBuilder line, String text, boolean exact) {
    String safe = !exact && looksLikeFormula(text) ? "'" + text : text;
    for (int i = 0; i < safe.length(); i++) {
      if ("\",;\t\n\r".indexOf(safe.charAt(i)) >= 0) {
        return line.append('"').append(safe.replace("\"", "\"\"")).append('"');
      }
    }
    return line.append(safe);
  }

  static boolean looksLikeFormula(String text) {
    String trimmed = text.trim();
    return !trimmed.isEmpty()
        && FORMULA_STARTS.indexOf(trimmed.charAt(0)) >= 0
        && !SIGNED_NUMBER.matcher(trimmed).matches();
  }
}
