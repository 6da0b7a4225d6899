package dev.spectralbridges.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.spectralbridges.io.cell.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the small pieces of JSON in which writers describe their data. */
public final class JsonTree {
  private JsonTree() {}

  /** Returns the objects in a text, at any depth, the outer ones first. */
  public static List<Map<?, ?>> objects(String json) throws IOException {
    List<Map<?, ?>> objects = new ArrayList<>();
    try (JsonParser parser = JsonRows.FACTORY.createParser(json)) {
      while (parser.nextToken() != null) {
        read(parser, objects);
      }
    }
    return objects;
  }

  /** Returns the current value as maps, lists and strings, and collects the maps. */
  static Object read(JsonParser parser, List<Map<?, ?>> objects) throws IOException {
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> object = new HashMap<>();
      objects.add(object);
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        object.put(key, read(parser, objects));
      }
      return object;
    }
    if (parser.currentToken() == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser, objects));
      }
      return items;
    }
    return parser.getText();
  }

  /** Returns the strings under a key of these objects, each of which has one, a list, or none. */
  public static List<String> texts(List<Map<?, ?>> objects, String key) {
    return objects.stream()
        .<Object>flatMap(
            object ->
                object.get(key) instanceof List<?> items
                    ? items.stream()
                    : Stream.ofNullable(object.get(key)))
        .filter(String.class::isInstance)
        .map(text -> Cells.trim((String) text))
        .toList();
  }
}
