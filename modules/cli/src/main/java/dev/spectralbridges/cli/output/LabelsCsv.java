package dev.spectralbridges.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.options.Options.Value;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.io.table.InputRows;
import dev.spectralbridges.io.table.TextColumn;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A result with a line for each input row: its cluster, the added columns, then the carried ones. A
 * skipped row has the label −1 and nothing in the other columns; NaN too is written as nothing.
 */
public final class LabelsCsv implements AtomicFile.Content {
  private static final int BLOCK_CHARS = 1 << 16;

  private final InputRows rows;
  private final boolean exactText;
  private final List<String> header = new ArrayList<>();
  private List<String> clusterNames = List.of();

  /** Each writes the values of a row in one or more columns, each after a comma. */
  private final List<ObjIntConsumer<StringBuilder>> groups = new ArrayList<>();

  /** What a skipped row has in those columns. */
  private final StringBuilder skipped = new StringBuilder();

  /**
   * Starts from the labels of the rows that were not skipped, if any. Added columns count rows
   * alike.
   */
  public LabelsCsv(int @Nullable [] labels, InputRows rows, boolean exactText) {
    this.rows = rows;
    this.exactText = exactText;
    if (labels != null) {
      addLabels("cluster", labels, true);
    }
  }

  private void addLabels(String name, int[] labels, boolean named) {
    header.add(name);
    skipped.append(",-1");
    groups.add(
        (line, row) -> {
          if (named && !clusterNames.isEmpty() && labels[row] >= 0) {
            CsvField.append(line.append(','), clusterNames.get(labels[row]), exactText);
          } else {
            line.append(',').append(labels[row]);
          }
        });
  }

  /** Adds the columns of {@code --levels}. */
  public LabelsCsv addLevels(int levels, IntFunction<int[]> labelsAt) {
    for (int level = 0; level < levels; level++) {
      addLabels("level_" + level, labelsAt.apply(level), false);
    }
    return this;
  }

  /** Declares {@code --soft}. */
  public static Value<Boolean> declareSoft(Options options) {
    return options.flag("--soft", "Add each cluster's share of a row: share_0, share_1, ...");
  }

  /** Writes these names in place of the numbers 0, 1, 2 and so on. */
  public LabelsCsv nameClusters(List<String> names) {
    clusterNames = List.copyOf(names);
    return this;
  }

  /** Adds the column of names, which is empty for a cluster without one. */
  public LabelsCsv addNames(int[] labels, Map<Integer, String> names) {
    header.add("name");
    skipped.append(',');
    groups.add(
        (line, row) ->
            CsvField.append(line.append(','), names.getOrDefault(labels[row], ""), exactText));
    return this;
  }

  public LabelsCsv addColumn(String name, float[] values) {
    header.add(name);
    skipped.append(',');
    groups.add((line, row) -> append(line, values[row]));
    return this;
  }

  /** Adds numbered columns. Values are fetched row by row, so n·k are never held. */
  public LabelsCsv addColumns(String prefix, int count, IntFunction<float[]> valuesOfRow) {
    for (int column = 0; column < count; column++) {
      header.add(prefix + column);
    }
    skipped.repeat(',', count);
    groups.add(
        (line, row) -> {
          for (float value : valuesOfRow.apply(row)) {
            append(line, value);
          }
        });
    return this;
  }

  /** Adds the columns of {@code --soft}. */
  public LabelsCsv addShares(int clusters, IntFunction<float[]> sharesOfRow) {
    return addColumns("share_", clusters, sharesOfRow);
  }

  /** Tells of the users' text that will not be written exactly as it is. */
  public List<String> notices() {
    List<String> notices = new ArrayList<>();
    for (TextColumn column : exactText ? List.<TextColumn>of() : rows.carried()) {
      notice(
          "the column " + column.name(),
          IntStream.range(0, rows.count()).mapToObj(column::get),
          notices);
    }
    notice("the labels", exactText ? Stream.empty() : clusterNames.stream(), notices);
    return notices;
  }

  private static void notice(String place, Stream<String> texts, List<String> notices) {
    long count = texts.filter(TextColumn::looksLikeFormula).count();
    if (count > 0) {
      notices.add(
          "in %s, text that starts with =, +, - or @ is written with an apostrophe in front, so that a spreadsheet does not run it (%s times); --exact-text writes it as it is"
              .formatted(place, count));
    }
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    StringBuilder block = headerLine();
    int row = 0;
    for (int inputRow = 0; inputRow < rows.count(); inputRow++) {
      int start = block.length();
      if (rows.isSkipped(inputRow)) {
        block.append(skipped);
      } else {
        for (ObjIntConsumer<StringBuilder> group : groups) {
          group.accept(block, row);
        }
        row++;
      }
      block.deleteCharAt(start);
      for (TextColumn column : rows.carried()) {
        CsvField.append(block.append(','), column.get(inputRow), exactText);
      }
      block.append('\n');
      if (block.length() >= BLOCK_CHARS) {
        out.write(block.toString().getBytes(UTF_8));
        block.setLength(0);
      }
    }
    out.write(block.toString().getBytes(UTF_8));
  }

  private StringBuilder headerLine() {
    StringBuilder line = new StringBuilder(String.join(",", header));
    Set<String> taken = new HashSet<>(header);
    for (TextColumn column : rows.carried()) {
      StringBuilder name = new StringBuilder(column.name());
      while (!taken.add(name.toString())) {
        name.insert(0, "input_");
      }
      CsvField.append(line.append(','), name.toString(), exactText);
    }
    return line.append('\n');
  }

  private static void append(StringBuilder line, float value) {
    line.append(',');
    if (!Float.isNaN(value)) {
      Decimals.append(line, value, 6);
    }
  }
}
