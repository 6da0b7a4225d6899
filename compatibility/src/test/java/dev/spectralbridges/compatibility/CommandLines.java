package dev.spectralbridges.compatibility;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the lines of {@code command-lines.txt}, and states the status, columns and keys of each. */
final class CommandLines {
  private static final Pattern CHOICE = Pattern.compile("\\{(.*?)}");
  private static final JsonFactory JSON = new JsonFactory();

  private final Path folder;

  /** Writes the inputs into an empty folder. */
  CommandLines(Path folder) throws IOException {
    this.folder = folder;
    double[][] rows = Samples.training();
    List<String> table = new ArrayList<>(List.of("id,x,y,class,weight"));
    List<String> distances = new ArrayList<>();
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      table.add("row%d,%s,%s,%d,%d".formatted(i, row[0], row[2], i % Samples.CLUSTERS, 1 + i % 2));
      distances.add(
          Samples.csv(
              Stream.of(rows)
                  .mapToDouble(other -> Math.hypot(row[0] - other[0], row[2] - other[2]))
                  .toArray()));
    }
    Files.write(folder.resolve("table.csv"), table);
    Files.write(folder.resolve("distances.csv"), distances);
    Files.write(
        folder.resolve("classes.csv"), table.stream().map(line -> line.split(",", -1)[3]).toList());
    List<String> plain =
        table.stream().map(line -> line.replaceAll("^\\w+,|,\\w+,\\w+$", "")).toList();
    Files.write(folder.resolve("comma.csv"), plain);
    for (Map.Entry<String, String> separator :
        Map.of("semicolon", ";", "tab", "\t", "blanks", " ").entrySet()) {
      Files.write(
          folder.resolve(separator.getKey() + ".csv"),
          plain.stream().map(line -> line.replace(",", separator.getValue())).toList());
    }
    Files.writeString(
        folder.resolve("decimal.csv"),
        String.join("\n", plain).replace(',', ';').replace('.', ','));
    Files.writeString(folder.resolve("gaps.csv"), String.join("\n", plain) + "\n1.5,\n");
  }

  List<String> facts() throws IOException, ReflectiveOperationException {
    List<String> facts = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("command-lines.txt"))) {
      if (!line.isBlank() && !line.startsWith("#")) {
        for (String variant : expand(line).toList()) {
          facts.addAll(facts(variant));
        }
      }
    }
    return facts;
  }

  private static Stream<String> expand(String line) {
    Matcher choice = CHOICE.matcher(line);
    if (!choice.find()) {
      return Stream.of(line.strip().replaceAll(" +", " "));
    }
    return Stream.of(choice.group(1).split("\\|", -1))
        .flatMap(
            value ->
                expand(line.substring(0, choice.start()) + value + line.substring(choice.end())));
  }

  List<String> facts(String line) throws IOException, ReflectiveOperationException {
    Path output = folder.resolve("output.csv");
    Path summary = folder.resolve("summary.json");
    Files.deleteIfExists(output);
    Files.deleteIfExists(summary);
    Bridges.Outcome outcome =
        Bridges.call(
            Stream.of((line + " -o @output.csv").split(" "))
                .map(
                    word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toList());
    SortedSet<String> statements = new TreeSet<>(Set.of("exits with " + outcome.status()));
    if (Files.exists(output)) {
      statements.add("columns " + Files.readAllLines(output).getFirst());
    }
    if (Files.exists(summary)) {
      addKeys(summary, statements);
    }
    return statements.stream().map(statement -> Facts.of(line, statement)).toList();
  }

  private static void addKeys(Path summary, Set<String> statements) throws IOException {
    try (JsonParser json = JSON.createParser(summary.toFile())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        String key = json.getParsingContext().pathAsPointer().toString().replaceAll("/\\d+", "[]");
        String type =
            switch (token) {
              case START_OBJECT -> "an object";
              case START_ARRAY -> "an array";
              case VALUE_STRING -> "a string";
              case VALUE_NUMBER_INT -> "an integer";
              case VALUE_NUMBER_FLOAT -> "a number";
              case VALUE_TRUE, VALUE_FALSE -> "a boolean";
              case VALUE_NULL -> "null";
              default -> "";
            };
        if (!key.isEmpty() && !type.isEmpty()) {
          statements.add("key " + key.substring(1) + " is " + type);
        }
      }
    }
  }
}
