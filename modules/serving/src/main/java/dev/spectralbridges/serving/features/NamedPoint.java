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
  private final List<String> names;
  private final Map<String, ?> values;
  private final boolean lenient;
  private final double[] point;

  private NamedPoint(List<String> names, Map<String, ?> values, boolean lenient) {
    this.names = names;
    this.values = values;
    this.lenient = lenient;
    point = new double[names.size()];
  }

  /** If it is lenient, a gap becomes NaN, and a missing or unknown category sets no dummy. */
  public static double[] of(Inputs inputs, Map<String, ?> values, boolean lenient) {
    if (inputs.names().isEmpty()) {
      throw new IllegalArgumentException(
          "the model's columns have no names; give the point as an array");
    }
    NamedPoint named = new NamedPoint(inputs.names(), values, lenient);
    for (int j = 0; j < inputs.count(); ) {
      j = named.put(j);
    }
    return named.point;
  }

  /** Sets the features of the column that starts here, and returns their end. */
  private int put(int first) {
    String name = names.get(first);
    Object value = values.get(name);
    if (value == null && name.endsWith("[0]")) {
      return putList(first, name.substring(0, name.length() - "[0]".length()));
    }
    if (value == null && name.indexOf('=') > 0) {
      return putCategory(first, name);
    }
    point[first] = number(name, value);
    return first + 1;
  }

  private double number(String name, @Nullable Object value) {
    double number = value instanceof Number plain ? plain.doubleValue() : truthValue(value);
    boolean gap = value == null || (value instanceof Number && Double.isNaN(number));
    if (!Double.isFinite(number) && !(gap && lenient)) {
      throw new IllegalArgumentException(
          "column '%s' is %s; it needs a finite value"
              .formatted(name, value == null ? "missing" : value));
    }
    return number;
  }

  private static double truthValue(@Nullable Object value) {
    return switch (String.valueOf(value).toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> 1;
      case "false", "no" -> 0;
      default -> Double.NaN;
    };
  }

  /** Returns the end of the features from this one on that start alike. */
  private int end(int first, String start) {
    int end = first;
    while (end < names.size() && names.get(end).startsWith(start)) {
      end++;
    }
    return end;
  }

  private int putList(int first, String column) {
    int end = end(first, column + "[");
    Object value = values.get(column);
    Object array = value instanceof List<?> list ? list.toArray() : value;
    if (array == null
        ? !lenient
        : !array.getClass().isArray() || Array.getLength(array) != end - first) {
      throw new IllegalArgumentException(
          "column '%s' needs an array or a list of %d numbers".formatted(column, end - first));
    }
    for (int j = first; j < end; j++) {
      point[j] = number(names.get(j), array == null ? null : Array.get(array, j - first));
    }
    return end;
  }

  private int putCategory(int first, String name) {
    int sign = name.indexOf('=');
    while (sign > 0 && values.get(name.substring(0, sign)) == null) {
      sign = name.indexOf('=', sign + 1);
    }
    if (sign <= 0) {
      number(name.substring(0, name.indexOf('=')), null);
      return first + 1;
    }
    String start = name.substring(0, sign + 1);
    String text = String.valueOf(values.get(name.substring(0, sign))).strip();
    List<String> known = names.subList(first, end(first, start));
    // Readers spell 1.0 as 1, and True as true.
    String plain =
        text.endsWith(".0")
            ? text.substring(0, text.length() - 2)
            : text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
                ? text.toLowerCase(Locale.ROOT)
                : text;
    int place =
        known.contains(start + text) ? known.indexOf(start + text) : known.indexOf(start + plain);
    if (place >= 0) {
      point[first + place] = 1;
    } else if (!lenient) {
      throw new IllegalArgumentException(
          "the model has not seen %s%s; to count it as none of its categories, use lenient(), or give 0 for each of %s"
              .formatted(start, text, known));
    }
    return first + known.size();
  }
}
