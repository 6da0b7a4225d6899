package dev.spectralbridges.io.labels;

import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.table.Annotations;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.TextColumn;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The labels that a file holds, in its own order.
 *
 * @param keys its other columns that may tell which row each label is for
 * @param mayStartWithName whether the first label may be the header 0, which pandas gives an
 *     unnamed series
 */
public record LabelFile(Labels labels, List<TextColumn> keys, boolean mayStartWithName) {
  /** Beside the ids, so many other columns are kept as keys. */
  private static final int OTHER_KEYS = 4;

  public LabelFile(Labels labels) {
    this(labels, List.of(), false);
  }

  /**
   * Reads one label for each row.
   *
   * @param column a name or a position from 1, or null if the file leaves no doubt
   */
  public static LabelFile read(Records records, @Nullable String column) throws IOException {
    Columns columns = records.columns();
    int labels = column == null ? columns.onlyLabels() : columns.find(column);
    int[] others =
        IntStream.range(0, columns.count())
            .filter(other -> other != labels && columns.haveNames())
            .toArray();
    List<String> keys =
        IntStream.concat(
                Arrays.stream(others).filter(columns::mayIdentify),
                Arrays.stream(others).filter(other -> other < columns.ownCount()).limit(OTHER_KEYS))
            .distinct()
            .mapToObj(columns::name)
            .toList();
    String name = columns.name(labels);
    Roles roles =
        new Roles(
            columns,
            new Selection(
                List.of(name),
                List.of(),
                name,
                null,
                List.of(),
                Missing.parse("skip"),
                List.of(),
                0,
                List.of(),
                Selection.Unnamed.NUMBERS,
                keys,
                Selection.Beside.NONE));
    records.sample(roles);
    records.start(roles, new int[0]);
    Annotations annotations = new Annotations(roles);
    for (Fields row = records.next(); row != null; row = records.next()) {
      annotations.add(row, 1, true);
    }
    return new LabelFile(
        annotations.labels(), keys.isEmpty() ? List.of() : annotations.keys(), false);
  }

  public List<String> keyNames() {
    return keys.stream()
        .map(key -> key.name().startsWith("'") ? LabelJoin.id(key.name()) : key.name())
        .toList();
  }
}
