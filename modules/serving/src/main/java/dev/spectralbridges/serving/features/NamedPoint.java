package dev.spectralbridges.serving.features;

import java.lang.reflect.Array;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts values that go by column name into a model's order, with lists and categories spread over
 * their features.
 */
public final class NamedPoint {
  private NamedPoint() {}

  public static double[] of(Inputs inputs, Map<String, ?> values) {
    List<String> names = inputs.names();
    if (names.isEmpty()) {
      throw new IllegalArgumentException(
          "the model's columns have no names; give the point as an array");
    }
    double[] point = new double[names.size()];
    for (int j = 0; j < point.length; ) {
      String name = names.get(j);
      Object value = values.get(name);
      if (value != null) {
        point[j++] = number(name, value);
      } else if (name.endsWith("[0]")) {
        j = putList(names, j, values, point);
      } else {
        j = putCategory(names, j, values, point);
      }
    }
    return point;
  }

  private static double number(String name, @Nullable Object value) {
    double number =
        value instanceof Number plain
            ? plain.doubleValue()
            : value instanceof Boolean flag ? (flag ? 1 : 0) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException(
          "column '%s' is %s; it needs a finite value"
              .formatted(name, value == null ? "missing" : value));
    }
    return number;
  }

  /** Returns the end of the features from this one on that start alike. */
  private static int end(List<String> names, int first, String start) {
    int end = first;
    while (end < names.size() && names.get(end).startsWith(start)) {
      end++;
    }
    return end;
  }

  private static int putList(List<String> names, int first, Map<String, ?> values, double[] point) {
    String column = names.get(first).substring(0, names.get(first).length() - "[0]".length());
    int end = end(names, first, column + "[");
    Object value = values.get(column);
    Object array = value instanceof List<?> list ? list.toArray() : value;
    if (array == null || !array.getClass().isArray() || Array.getLength(array) != end - first) {
      throw new IllegalArgumentException(
          "column '%s' needs an array or a list of %d numbers".formatted(column, end - first));
    }
    for (int j = first; j < end; j++) {
      point[j] = number(names.get(j), Array.get(array, j - first));
    }
    return end;
  }

  private static int putCategory(
      List<String> names, int first, Map<String, ?> values, double[] point) {
    String name = names.get(first);
    int sign = name.indexOf('=');
    while (sign > 0 && values.get(name.substring(0, sign)) == null) {
      sign = name.indexOf('=', sign + 1);
    }
    if (sign <= 0) {
      throw new IllegalArgumentException(
          "column '%s' is missing; it needs a finite value"
              .formatted(name.indexOf('=') > 0 ? name.substring(0, name.indexOf('=')) : name));
    }
    String start = name.substring(0, sign + 1);
    String text = String.valueOf(values.get(name.substring(0, sign))).strip();
    List<String> known = names.subList(first, end(names, first, start));
    // Readers spell 1.0 as 1, and True as true.
    String plain =
        text.endsWith(".0")
            ? text.substring(0, text.length() - 2)
            : text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
                ? text.toLowerCase(Locale.ROOT)
                : text;
    int place =
        known.contains(start + text) ? known.indexOf(start + text) : known.indexOf(start + plain);
    if (place < 0) {
      throw new IllegalArgumentException(
          "the model has not seen %s%s; to count it as none of its categories, give 0 for each of %s"
              .formatted(start, text, known));
    }
    point[first + place] = 1;
    return first + known.size();
  }
}
