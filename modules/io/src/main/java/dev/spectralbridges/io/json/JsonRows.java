package dev.spectralbridges.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.table.Columns;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the rows in JSON: one a line, in an array, or in an array under a key of one object. */
final class JsonRows implements Closeable {
  private static final int DEEPEST = 200;

  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxStringLength(Text.MAX_LINE)
                  .build())
          .build();

  private static final String AS_RECORDS =
      "save it as records, in pandas with to_json(orient=\"records\", lines=True)";

  /** The keys under which pandas and vector stores put their rows, and what describes those. */
  private static final Set<String> DATA = Set.of("data", "embeddings", "vectors");

  private static final Set<String> BESIDE_DATA = Set.of("index", "metadata", "metadatas");

  /** Where the rows stand. */
  private enum Shape {
    LINES,
    ARRAY,
    UNDER_KEY
  }

  final JsonParser parser;

  /** The names that pandas lists beside its rows, with orient="split". */
  List<String> names = List.of();

  /** The columns that a Table Schema, as of pandas' orient="table", declares to be the key. */
  List<String> primaryKey = List.of();

  private final Rewindable text;
  private final Shape shape;
  private String key = "";
  private boolean inside;

  /**
   * Starts before the first row.
   *
   * @param loneArrayIsRow whether one array of numbers is one row, and not one column
   */
  JsonRows(Text text, boolean loneArrayIsRow, List<String> notices) throws IOException {
    this.text = new Rewindable(text.withoutEnd());
    String entry = text.dialect().entry();
    try (JsonParser ahead = FACTORY.createParser(this.text)) {
      try {
        shape =
            ahead.nextToken() == JsonToken.START_ARRAY
                ? ofArray(ahead, loneArrayIsRow)
                : ofObject(ahead, entry, loneArrayIsRow, notices);
      } catch (JsonProcessingException e) {
        throw explain(e, ahead);
      }
      if (entry != null && shape != Shape.UNDER_KEY) {
        throw new IOException(
            "--entry applies to JSON that is one object with its rows under a key, and this is"
                + " none");
      }
      this.text.rewind();
      parser = FACTORY.createParser(this.text);
    } catch (IOException | RuntimeException e) {
      this.text.close();
      throw e;
    }
  }

  private static Shape ofArray(JsonParser ahead, boolean loneArrayIsRow) throws IOException {
    if (ahead.nextToken() == JsonToken.END_ARRAY || ahead.currentToken().isStructStart()) {
      return Shape.ARRAY;
    }
    boolean flat = true;
    while (ahead.nextToken() != JsonToken.END_ARRAY) {
      flat &= ahead.currentToken().isScalarValue();
      ahead.skipChildren();
    }
    return ahead.nextToken() != null || (loneArrayIsRow && flat) ? Shape.LINES : Shape.ARRAY;
  }

  /** Looks at the whole first object, which is a row unless nothing follows and it holds rows. */
  private Shape ofObject(
      JsonParser ahead, @Nullable String entry, boolean loneArrayIsRow, List<String> notices)
      throws IOException {
    Map<String, Long> numbersInRows = new LinkedHashMap<>();
    List<String> arrays = new ArrayList<>();
    Map<String, Object> notes = new HashMap<>();
    List<Map<?, ?>> schema = new ArrayList<>();
    boolean scalars = false;
    boolean objects = false;
    for (String name = ahead.nextFieldName(); name != null; name = ahead.nextFieldName()) {
      JsonToken value = ahead.nextToken();
      scalars |= value.isScalarValue();
      objects |= value == JsonToken.START_OBJECT;
      if (name.equals("schema") || (name.equals("columns") && !name.equals(entry))) {
        notes.put(name, JsonTree.read(ahead, schema));
      } else if (value == JsonToken.START_ARRAY) {
        arrays.add(name);
        long numbers = numbersInRows(ahead);
        if (numbers >= 0) {
          numbersInRows.put(name, numbers);
        }
      } else {
        ahead.skipChildren();
      }
    }
    if (ahead.nextToken() != null) {
      return Shape.LINES;
    }
    if (numbersInRows.isEmpty() && entry == null) {
      if (!scalars && (objects || arrays.size() > 1) && !loneArrayIsRow) {
        throw Source.notRead(
            "one JSON object with an entry for each column or for each row", AS_RECORDS);
      }
      return Shape.LINES;
    }
    key =
        entry != null
            ? entry
            : Collections.max(
                numbersInRows.keySet(),
                Comparator.comparing(
                        (String name) ->
                            !BESIDE_DATA.contains(name)
                                && !Objects.equals(numbersInRows.get(name), 0L))
                    .thenComparing(DATA::contains)
                    .thenComparing(name -> numbersInRows.getOrDefault(name, 0L)));
    if (!arrays.remove(key)) {
      throw new IOException(
          "there is no array under the key "
              + Cells.quote(key)
              + "; the arrays are "
              + Columns.list(arrays));
    }
    notices.add(
        "the rows are taken from the key "
            + Cells.quote(key)
            + (arrays.isEmpty()
                ? ""
                : ", and not from " + Columns.list(arrays) + "; --entry chooses"));
    if (notes.get("columns") instanceof List<?> columns) {
      names = columns.stream().map(name -> Cells.trim(String.valueOf(name))).toList();
    }
    primaryKey = JsonTree.texts(schema, "primaryKey");
    return Shape.UNDER_KEY;
  }

  /** Counts the numbers in the current array, or returns −1 if it holds no arrays or objects. */
  private static long numbersInRows(JsonParser ahead) throws IOException {
    long numbers = 0;
    boolean rows = false;
    for (int depth = 1; depth > 0; ) {
      JsonToken token = ahead.nextToken();
      numbers += token.isNumeric() ? 1 : 0;
      rows |= token.isStructStart();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
    return rows ? numbers : -1;
  }

  /** Moves to the first token of the next row, and returns null after the last. */
  @Nullable JsonToken next() throws IOException {
    while (true) {
      JsonToken token = parser.nextToken();
      if (token == null || shape == Shape.LINES || (inside && token != JsonToken.END_ARRAY)) {
        return token;
      }
      if (inside) {
        inside = false;
        if (shape == Shape.UNDER_KEY) {
          skipKeys();
        }
      } else if (shape == Shape.ARRAY && token == JsonToken.START_ARRAY) {
        inside = true;
      } else if (shape == Shape.UNDER_KEY && token == JsonToken.START_OBJECT) {
        skipKeys();
      } else {
        throw new IOException("line " + line() + ": a value of another shape follows the rows");
      }
    }
  }

  /** Passes over the keys of the outer object, up to that of the rows or to its end. */
  private void skipKeys() throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals(key)) {
        inside = true;
        return;
      }
      parser.skipChildren();
    }
  }

  /**
   * Tells whether rows go by their lines. In an array they go by their numbers, since it may be one
   * line.
   */
  boolean countsLines() {
    return shape == Shape.LINES;
  }

  long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Words a fault that the parser has found. */
  static IOException explain(JsonProcessingException fault, JsonParser parser) {
    JsonLocation place =
        fault.getLocation() == null ? parser.currentLocation() : fault.getLocation();
    String cause = String.valueOf(fault.getOriginalMessage());
    String problem =
        fault instanceof StreamConstraintsException
            ? "the JSON passes a limit: " + cause.replaceFirst(", from `.*", ")")
            : cause.contains("end-of-input")
                ? "the JSON is cut short"
                : "the JSON is not valid ("
                    + cause.replaceFirst("(?s)\\s*+(\\(for |\\(start marker|\\n).*", "")
                    + ")";
    return new IOException(
        "line %s, character %s: %s".formatted(place.getLineNr(), place.getColumnNr(), problem),
        fault);
  }

  @Override
  public void close() throws IOException {
    try (text) {
      parser.close();
    }
  }
}
