package dev.spectralbridges.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.table.ColumnNames;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.LeftOut;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.StreamedRecords;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of JSON: arrays, whose places are the columns, or objects, whose keys are. A key that a
 * row lacks is a missing value. The keys of inner objects are extra columns, named {@code
 * outer.inner}.
 */
public final class JsonRecords extends StreamedRecords {
  /** With its name, its fields and the parser's note of it. */
  private static final int BYTES_PER_KEY = 1000;

  private final JsonRows rows;
  private final JsonParser parser;
  private final List<String> notices;
  private final Selection selection;

  /** The keys of each level of the rows, with the place of each among the fields. */
  private static final class Key {
    final String name;
    final boolean inner;
    final Map<String, Key> children = new HashMap<>();
    int column;
    long lastRow;

    Key(String name, boolean inner, int column) {
      this.name = name;
      this.inner = inner;
      this.column = column;
    }
  }

  private final Key root = new Key("", false, -1);
  private final List<Key> keys = new ArrayList<>();
  private final Columns columns;

  /** Null while the first rows are read, when every value is kept as it is spelled. */
  private @Nullable BitSet spelled;

  private final BitSet needed = new BitSet();
  private final Set<String> lateKeys = new LinkedHashSet<>();
  private boolean chosen;

  /**
   * The number of values in a row that is an array: 0 if rows are objects, and −1 before the first.
   */
  private int width = -1;

  private long count;

  public JsonRecords(Text text, Selection selection, boolean asLabels, List<String> notices)
      throws IOException {
    this.notices = notices;
    this.selection = selection;
    if (text.dialect().ignoredLines() != null) {
      throw new IOException("--ignore-lines does not apply to JSON");
    }
    rows = new JsonRows(text, !asLabels && selection.modelWidth() > 1, notices);
    parser = rows.parser;
    try {
      Deque<Fields> sample = readAhead(0);
      if (sample.isEmpty() || (width <= 0 && keys.isEmpty())) {
        throw new IOException("there are no rows");
      }
      columns = width > 0 ? ofArrays(sample, text.dialect().header()) : ofObjects(sample);
    } catch (IOException | RuntimeException e) {
      rows.close();
      throw e;
    }
    rows.primaryKey.stream()
        .map(columns::position)
        .filter(Objects::nonNull)
        .forEach(column -> columns.declare(column, LeftOut.Reason.ID));
    spelled = new BitSet();
    needed.set(0, columns.count());
  }

  private Columns ofArrays(Deque<Fields> sample, @Nullable Boolean header) {
    sample.forEach(row -> row.widen(width));
    Fields first = sample.getFirst();
    boolean named =
        header != null
            ? header
            : sample.size() > 1
                && width > 1
                && IntStream.range(0, width)
                    .allMatch(column -> first.type(column) == Fields.Type.TEXT)
                && IntStream.range(0, width)
                    .anyMatch(column -> sample.getLast().type(column) == Fields.Type.NUMBER);
    if (named) {
      return Columns.named(
          IntStream.range(0, width).mapToObj(sample.removeFirst()::text).map(Cells::trim).toList());
    }
    return rows.names.size() == width ? Columns.named(rows.names) : Columns.unnamed(width);
  }

  /** Numbers the keys afresh, the outer ones first. */
  private Columns ofObjects(Deque<Fields> sample) throws IOException {
    if (!hasEnded()) { // A key that an option names may come later.
      for (String name : selection.named()) {
        if (keys.stream()
                .noneMatch(
                    key ->
                        name.equalsIgnoreCase(key.name)
                            || name.startsWith(key.name + "[")
                            || name.startsWith(key.name + "=")
                            || key.name.contains(","))
            && !name.matches("[0-9]+")) {
          addKey(root, name);
        }
      }
    }
    keys.sort(Comparator.comparing(key -> key.inner));
    int[] order = keys.stream().mapToInt(key -> key.column).toArray();
    for (int left = sample.size(); left > 0; left--) {
      sample.add(sample.removeFirst().select(order));
    }
    Columns named =
        Columns.named(keys.stream().filter(key -> !key.inner).map(key -> key.name).toList());
    for (int column = 0; column < keys.size(); column++) {
      keys.get(column).column = column;
      if (keys.get(column).inner) {
        named.addExtra(keys.get(column).name);
      }
    }
    return named;
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public Storage start(Roles roles, int[] numeric) {
    Arrays.stream(roles.spelled()).forEach(Objects.requireNonNull(spelled)::set);
    needed.clear();
    Arrays.stream(roles.needed()).forEach(needed::set);
    chosen = roles.areChosen();
    return Storage.TEXT;
  }

  @Override
  public String place(long line, int column, int index) {
    return place(line) + ", " + columns.describe(column, index);
  }

  private String place(long line) {
    return rows.countsLines() ? "line " + line : "row " + line + " (counted from 1)";
  }

  @Override
  protected boolean read(Fields row) throws IOException {
    try {
      JsonToken token = rows.next();
      if (token == null) {
        finish();
        return false;
      }
      count++;
      row.at(rows.countsLines() ? rows.line() : count).clear();
      if (token == JsonToken.START_OBJECT && width <= 0) {
        width = 0;
        readObject(root, row);
      } else if (token != JsonToken.VALUE_NULL) {
        readArray(token, row);
      }
      return true;
    } catch (JsonProcessingException e) {
      throw JsonRows.explain(e, parser);
    } catch (IllegalArgumentException limit) {
      throw new IOException(place(row.line()) + ": " + limit.getMessage(), limit);
    }
  }

  private void finish() throws IOException {
    for (Key key : keys) {
      if (key.lastRow == 0) {
        throw new IOException(
            "there is no column " + Cells.quote(key.name) + ": no row has that key");
      }
    }
    if (!lateKeys.isEmpty()) {
      notices.add(
          "left out, since the first rows lack them: the keys "
              + Columns.list(List.copyOf(lateKeys)));
    }
  }

  private void readArray(JsonToken first, Fields row) throws IOException {
    if (width == 0 || first == JsonToken.START_OBJECT) {
      throw new IOException(
          place(row.line())
              + ": the rows above are "
              + (width == 0 ? "objects" : "arrays")
              + ", and this one is not");
    }
    int values = 0;
    boolean array = first == JsonToken.START_ARRAY;
    for (JsonToken token = array ? parser.nextToken() : first;
        token != JsonToken.END_ARRAY;
        token = array ? parser.nextToken() : JsonToken.END_ARRAY) {
      if (values == Columns.MAX) {
        throw new IllegalArgumentException(
            "it has more than " + Columns.MAX + " values, the limit");
      }
      row.widen(values + 1);
      readValue(token, row, values++);
    }
    width = width < 0 && values > 0 ? values : width;
    if (values > 0 && values != width) {
      throw new IOException(
          "%s has %s values, but the rows above have %s"
              .formatted(place(row.line()), values, width));
    }
  }

  private void readObject(Key parent, Fields row) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      Key key = parent.children.get(name);
      JsonToken token = parser.nextToken();
      if (key == null && spelled != null) {
        skipLate(parent, name, token, row);
        continue;
      }
      key = key == null ? addKey(parent, name) : key;
      if (key.lastRow == count) {
        throw new IOException(
            place(row.line()) + ": the key " + Cells.quote(key.name) + " comes twice");
      }
      key.lastRow = count;
      row.widen(key.column + 1);
      if (token == JsonToken.START_OBJECT) {
        row.set(key.column, Fields.Type.OTHER, "");
        readObject(key, row);
      } else if (spelled == null || needed.get(key.column)) {
        readValue(token, row, key.column);
      } else {
        parser.skipChildren();
      }
    }
  }

  private Key addKey(Key parent, String name) throws IOException {
    if (keys.size() == Columns.MAX) {
      throw new IOException("there are more than " + Columns.MAX + " keys, the limit");
    }
    Memory.requireHeap((double) BYTES_PER_KEY * keys.size(), "a row of " + keys.size() + " keys");
    Key key =
        new Key(
            Cells.trim(parent.column < 0 ? name : parent.name + "." + name),
            parent.column >= 0,
            keys.size());
    parent.children.put(name, key);
    keys.add(key);
    return key;
  }

  /** A key that the first rows lack is no column. If it has numbers, a feature would be lost. */
  private void skipLate(Key parent, String name, JsonToken token, Fields row) throws IOException {
    if (parent.column < 0 && !chosen && token != JsonToken.VALUE_NULL) {
      Fields late = new Fields(1);
      if (token == JsonToken.START_ARRAY) {
        readList(late, 0);
      }
      if ((token.isNumeric() && !ColumnNames.isId(name))
          || (late.type(0) == Fields.Type.LIST && late.list(0).count() > 0)) {
        throw new IOException(
            "%s: the key %s has numbers, but the rows above lack it; leave it out with --ignore, or name the features with --columns and use --missing"
                .formatted(place(row.line()), Cells.quote(name)));
      }
      if (lateKeys.size() < SAMPLE_ROWS) {
        lateKeys.add(name);
      }
    }
    parser.skipChildren();
  }

  private void readValue(JsonToken token, Fields row, int column) throws IOException {
    switch (token) {
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
        row.setNumber(column, number());
        if ((spelled == null || spelled.get(column)) && !Double.isNaN(row.number(column))) {
          row.spell(column, parser.getText());
        }
      }
      case VALUE_STRING -> row.set(column, Fields.Type.TEXT, parser.getText());
      case VALUE_TRUE, VALUE_FALSE -> row.set(column, Fields.Type.CELL, parser.getText());
      case START_ARRAY -> readList(row, column);
      case START_OBJECT -> {
        parser.skipChildren();
        row.set(column, Fields.Type.OTHER, "");
      }
      default -> {}
    }
  }

  private double number() throws IOException {
    char[] digits = parser.getTextCharacters();
    int from = parser.getTextOffset();
    double value = Numbers.parse(digits, from, from + parser.getTextLength(), '.');
    return Double.isNaN(value) ? parser.getDoubleValue() : value;
  }

  /** Lists of lists are flattened. */
  private void readList(Fields row, int column) throws IOException {
    NumberList list = row.setList(column);
    for (int depth = 1; depth > 0; ) {
      switch (parser.nextToken()) {
        case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> list.add(number());
        case VALUE_NULL -> list.add(Double.NaN);
        case VALUE_STRING -> {
          list.add(Numbers.parse(parser.getText(), '.'));
          if (Double.isNaN(list.value(list.count() - 1))) {
            row.set(column, Fields.Type.OTHER, "");
          }
        }
        case START_ARRAY -> depth++;
        case END_ARRAY -> depth--;
        default -> {
          parser.skipChildren();
          row.set(column, Fields.Type.OTHER, "");
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
