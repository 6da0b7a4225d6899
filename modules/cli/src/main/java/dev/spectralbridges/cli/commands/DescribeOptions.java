package dev.spectralbridges.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.cli.input.InputOptions;
import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.CsvField;
import dev.spectralbridges.cli.output.Destination;
import dev.spectralbridges.cli.output.Outputs;
import dev.spectralbridges.cli.output.Results;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.data.internal.Visible;
import dev.spectralbridges.describe.Topic;
import dev.spectralbridges.report.Description;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * {@code --text} and {@code --table}: what the clusters are, for the summary, the model and a CSV
 * file.
 */
final class DescribeOptions {
  private static final int LINES = 20;

  private final Value<String> text;
  private final Value<Boolean> nameClusters;
  private final Value<Path> tableFile;
  private @Nullable Destination table;

  DescribeOptions(Options options) {
    text =
        options.optional(
            "--text",
            "COLUMN",
            String.class,
            "The rows' texts, which give each cluster keywords and examples.");
    nameClusters =
        options.flag(
            "--name-clusters", "Save the first keywords in the model, as the clusters' names.");
    tableFile =
        options.optional(
            "--table",
            "FILE",
            Path.class,
            "Write each cluster's medians, quartiles and shares as CSV.");
  }

  /** Checks the options, and tells the input what to keep. */
  void prepare(Outputs outputs, InputOptions input, boolean page, boolean savesBridges) {
    if (nameClusters.get() && (text.given().isEmpty() || !savesBridges)) {
      throw new IllegalArgumentException(
          "--name-clusters needs --text, and --model for Spectral Bridges");
    }
    table = outputs.claim("--table", tableFile);
    input.keep(text.given(), page || table != null);
  }

  boolean areGiven() {
    return text.given().isPresent() || table != null;
  }

  /** A name that a cluster has from an earlier model stays. */
  ClusterModel named(ClusterModel model, Map<Integer, Topic> topics) {
    if (!nameClusters.get() || !(model instanceof BridgeModel bridges)) {
      return model;
    }
    for (Map.Entry<Integer, Topic> topic : topics.entrySet()) {
      bridges =
          bridges.withName(
              topic.getKey(),
              bridges.names().getOrDefault(topic.getKey(), topic.getValue().name()));
    }
    return bridges;
  }

  void addTo(
      Results results,
      Summary summary,
      Description clusters,
      List<Description> levels,
      Input input,
      Console console) {
    if (table != null) {
      if (clusters.table().whole().isEmpty()) {
        input.tell(
            List.of(
                "--table has only the sizes, since every column is a coordinate, an id or a text"),
            console);
      }
      String csv =
          clusters.table().lines().stream()
              .map(
                  line ->
                      line.stream()
                          .map(cell -> CsvField.append(new StringBuilder(), cell, false))
                          .collect(Collectors.joining(",", "", "\n")))
              .collect(Collectors.joining());
      results.add(table, out -> out.write(csv.getBytes(UTF_8)));
    }
    if (text.given().isEmpty()) {
      return;
    }
    if (clusters.topics().values().stream().allMatch(topic -> topic.keywords().isEmpty())) {
      input.tell(List.of("no word of the column " + text.get() + " sets a cluster apart"), console);
    }
    clusters.topics().entrySet().stream()
        .limit(LINES)
        .forEach(
            topic ->
                summary.addLine(
                    "%4s  %s".formatted(topic.getKey(), Visible.text(topic.getValue().name()))));
    if (levels.size() > 1) {
      summary.addOnDemand(
          "level_keywords", () -> levels.stream().map(level -> keywords(level.topics())).toList());
    }
  }

  private static Map<String, List<String>> keywords(Map<Integer, Topic> topics) {
    Map<String, List<String>> keywords = new LinkedHashMap<>();
    topics.forEach((group, topic) -> keywords.put(group.toString(), topic.keywords()));
    return keywords;
  }
}
