package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.table.Columns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Traces the features of a model back to the columns of a file. The features {@code v[0]} and
 * {@code v[1]} come from a list {@code v}, and {@code plan=a} and {@code plan=b} from the
 * categories of {@code plan}, unless the file has columns of those very names.
 */
final class ModelColumns {
  private final Set<String> stems = new LinkedHashSet<>();
  private final Map<Integer, Integer> lengths = new HashMap<>();
  private final Map<Integer, List<String>> categories = new HashMap<>();

  ModelColumns(Columns columns, List<String> features) {
    for (String feature : features) {
      stems.add(columns.position(feature) == null ? trace(columns, feature) : feature);
    }
  }

  private String trace(Columns columns, String feature) {
    int bracket = feature.lastIndexOf('[');
    Integer list = bracket > 0 ? columns.position(feature.substring(0, bracket)) : null;
    if (list != null && feature.substring(bracket).equals("[" + listLength(list) + "]")) {
      lengths.merge(list, 1, Integer::sum);
      return feature.substring(0, bracket);
    }
    for (int sign = feature.indexOf('='); sign > 0; sign = feature.indexOf('=', sign + 1)) {
      Integer column = columns.position(feature.substring(0, sign));
      if (column != null) {
        categories.computeIfAbsent(column, _ -> new ArrayList<>()).add(feature.substring(sign + 1));
        return feature.substring(0, sign);
      }
    }
    return feature;
  }

  /** Returns the columns that the model needs, in its order. */
  List<String> stems() {
    return List.copyOf(stems);
  }

  /** Returns the length of the model's list from this column, or 0. */
  int listLength(int column) {
    return lengths.getOrDefault(column, 0);
  }

  /** Returns the values that the model knows, for each column of categories. */
  Map<Integer, List<String>> categories() {
    return categories;
  }
}
