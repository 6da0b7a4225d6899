package dev.spectralbridges.benchmarks.accuracy;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Markdown in the making. */
final class DocPage {
  private final StringBuilder text = new StringBuilder();

  /** Adds headings or paragraphs, which end with a line break. */
  void prose(String lines) {
    text.append(text.isEmpty() ? "" : "\n").append(lines);
  }

  /** The tables that stand beside the page as CSV, by their file's name. */
  final Map<String, StringBuilder> sheets = new TreeMap<>();

  void sheetRow(String file, List<?> cells) {
    sheets
        .computeIfAbsent(file, _ -> new StringBuilder())
        .append(
            cells.stream()
                .map(
                    cell ->
                        cell instanceof Double score
                            ? decimals(score)
                            : cell.toString().replace(",", ""))
                .collect(Collectors.joining(",", "", "\n")));
  }

  void table(List<String> captions) {
    text.append('\n');
    row(captions);
    text.append("|---".repeat(captions.size())).append("|\n");
  }

  /** Adds a row to the last table. Doubles get three decimals. */
  void row(List<?> cells) {
    for (Object cell : cells) {
      text.append("| ").append(cell instanceof Double score ? decimals(score) : cell).append(' ');
    }
    text.append("|\n");
  }

  static String decimals(double score) {
    return String.format(Locale.ROOT, "%.3f", score);
  }

  String text() {
    return text.toString();
  }
}
