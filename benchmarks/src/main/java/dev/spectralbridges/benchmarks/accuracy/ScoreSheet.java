package dev.spectralbridges.benchmarks.accuracy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A score, or NaN, under each caption for each set; as tables by kind of data and by set. */
final class ScoreSheet {
  private final List<String> captions;
  private final Map<String, List<Double>> lines = new LinkedHashMap<>();

  ScoreSheet(List<String> captions) {
    this.captions = captions;
  }

  void add(String set, List<Double> own, List<Double> peers) {
    lines.put(set, Stream.concat(own.stream(), peers.stream()).toList());
  }

  private static String kind(String set) {
    return switch (set.substring(0, set.indexOf('/'))) {
      case "tables" -> "Tables";
      case "real" -> "Images";
      case "text" -> "Texts";
      case "fields" -> "Reserved";
      default -> "Shapes";
    };
  }

  void writeKinds(DocPage page) {
    page.table(Stream.concat(Stream.of("Data", "Sets"), captions.stream()).toList());
    for (String kind : lines.keySet().stream().map(ScoreSheet::kind).distinct().toList()) {
      List<List<Double>> own =
          lines.entrySet().stream()
              .filter(line -> kind(line.getKey()).equals(kind))
              .map(Map.Entry::getValue)
              .toList();
      page.row(
          cells(
              List.of(kind, own.size()),
              IntStream.range(0, captions.size())
                  .mapToObj(
                      at ->
                          own.stream()
                              .mapToDouble(scores -> scores.get(at))
                              .average()
                              .orElse(Double.NaN))
                  .toList()));
    }
  }

  void writeSets(DocPage page, String file) {
    page.sheetRow(file, Stream.concat(Stream.of("Set"), captions.stream()).toList());
    lines.forEach((set, scores) -> page.sheetRow(file, cells(List.of(set), scores)));
  }

  private static List<Object> cells(List<Object> first, List<Double> scores) {
    return Stream.concat(
            first.stream(),
            scores.stream()
                .map(score -> score.isNaN() ? "" : String.format(Locale.ROOT, "%.3f", score)))
        .toList();
  }
}
