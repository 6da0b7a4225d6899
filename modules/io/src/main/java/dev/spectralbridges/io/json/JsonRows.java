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
import dev.spectralbridges.io.table.Records;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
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

  /** Where the rows stand. */
  private enum Shape {
    LINES,
    ARRAY,
    UNDER_KEY
  }

  final JsonParser parser;

  /** The names that pandas lists before its rows, with orient="split". */
  final List<String> names = new ArrayList<>();

  private final Shape shape;
  private final List<String> notices;
  private String key = "";
  private boolean inside;

  /**
   * Starts before the first row.
   *
   * @param loneArrayIsRow whether one array of numbers is one row, and not one column
   */
  JsonRows(Text text, boolean loneArrayIsRow, List<String> notices) throws IOException {
    this.notices = notices;
    shape = shape(text, loneArrayIsRow);
    parser = FACTORY.createParser(text.withoutEnd());
  }

  /** Looks at the first value, as far as the start of the text holds it. */
  private Shape shape(Text text, boolean loneArrayIsRow) throws IOException {
    Shape guess = Shape.ARRAY;
    int objects = 0;
    int arrays = 0;
    int scalars = 0;
    try (JsonParser ahead = FACTORY.createParser(new StringReader(text.start()))) {
      if (ahead.nextToken() == JsonToken.START_ARRAY) {
        if (ahead.nextToken() == JsonToken.END_ARRAY || ahead.currentToken().isStructStart()) {
          return Shape.ARRAY;
        }
        while (ahead.nextToken() != JsonToken.END_ARRAY) {
          if (ahead.currentToken().isStructStart()) {
            arrays++;
            ahead.skipChildren();
          }
        }
        guess = Shape.LINES;
        return ahead.nextToken() != null || (loneArrayIsRow && arrays == 0)
            ? Shape.LINES
            : Shape.ARRAY;
      }
      guess = Shape.LINES;
      for (String name = ahead.nextFieldName(); name != null; name = ahead.nextFieldName()) {
        JsonToken value = ahead.nextToken();
        objects += value == JsonToken.START_OBJECT ? 1 : 0;
        arrays += value == JsonToken.START_ARRAY ? 1 : 0;
        scalars += value.isScalarValue() ? 1 : 0;
        if (value != JsonToken.START_ARRAY) {
          ahead.skipChildren();
          continue;
        }
        for (JsonToken item = ahead.nextToken();
            item != JsonToken.END_ARRAY;
            item = ahead.nextToken()) {
          key = item.isStructStart() && key.isEmpty() ? name : key;
          ahead.skipChildren();
        }
      }
      if (ahead.nextToken() != null) {
        return Shape.LINES;
      }
    } catch (JsonProcessingException e) { // The start ends, or reading will meet the fault again.
      if (guess == Shape.ARRAY || text.isWhole() || e instanceof StreamConstraintsException) {
        return key.isEmpty() ? guess : Shape.UNDER_KEY;
      }
      arrays++;
    }
    if (!key.isEmpty()) {
      return Shape.UNDER_KEY;
    }
    if (scalars == 0 && (objects > 0 || arrays > 1) && !loneArrayIsRow) {
      throw Source.notRead(
          "one JSON object with an entry for each column or for each row", AS_RECORDS);
    }
    return Shape.LINES;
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
      boolean array = parser.nextToken() == JsonToken.START_ARRAY;
      if (array && name.equals(key)) {
        tell("the rows are taken from the key " + Cells.quote(key));
        inside = true;
        return;
      }
      if (array && name.equals("columns") && names.isEmpty()) {
        while (parser.nextToken() != JsonToken.END_ARRAY && names.size() <= Columns.MAX) {
          names.add(Cells.trim(parser.getText()));
          parser.skipChildren();
        }
      } else {
        if (array) {
          tell("the array under the key " + Cells.quote(name) + " is not read");
        }
        parser.skipChildren();
      }
    }
  }

  private void tell(String notice) {
    if (notices.size() < Records.SAMPLE_ROWS && !notices.contains(notice)) {
      notices.add(notice);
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
  IOException explain(JsonProcessingException fault) {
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
    parser.close();
  }
}
