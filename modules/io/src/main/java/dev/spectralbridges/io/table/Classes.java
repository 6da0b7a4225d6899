package dev.spectralbridges.io.table;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Collects labels and numbers them from 0 in sorted order, with −1 for an empty one.
 *
 * <p>If the labels are numbers they sort by value, and NA or NaN is empty. Programs differ in how
 * they write a whole number, so 1 and 1.0 are one class; but 1.1 and 1.10 are two, as are 7 and
 * 007. Among words, NA is a word.
 */
public final class Classes {
  private static final int LONGEST_NUMBER = 100;

  private final Map<String, Integer> codes = new LinkedHashMap<>();
  private int[] rows = new int[256];
  private int count;

  private record Numeral(BigDecimal value, String spelling) implements Comparable<Numeral> {
    static Numeral of(String label) {
      BigDecimal value = new BigDecimal(label);
      boolean padded =
          label.length() > 1 && label.charAt(0) == '0' && Numbers.isDigit(label.charAt(1));
      return new Numeral(
          value, padded || Math.rint(value.doubleValue()) != value.doubleValue() ? label : "");
    }

    @Override
    public int compareTo(Numeral other) {
      int order = value.compareTo(other.value);
      return order == 0 ? spelling.compareTo(other.spelling) : order;
    }
  }

  public void add(String label) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, (int) Math.min(Integer.MAX_VALUE - 8, 2L * count));
    }
    Integer known = codes.putIfAbsent(label, codes.size());
    rows[count++] = known == null ? codes.size() - 1 : known;
  }

  /** Drops the first label if it is a word that never comes again, which makes it a header. */
  public void dropHeader(String first) {
    for (int row = 1; row < count; row++) {
      if (rows[row] == rows[0]) {
        return;
      }
    }
    if (Cells.kind(first) == Cells.Kind.TEXT) {
      codes.remove(first);
      System.arraycopy(rows, 1, rows, 0, --count);
    }
  }

  public Labels labels() {
    Map<String, Numeral> values = new HashMap<>();
    Map<String, String> words = new HashMap<>();
    boolean numeric = true;
    for (String label : codes.keySet()) {
      if (!label.isEmpty()) {
        words.put(label, label);
      }
      if (numeric && !Cells.isMissing(label)) {
        try {
          numeric = label.length() <= LONGEST_NUMBER;
          values.put(label, Numeral.of(numeric ? label : "0"));
        } catch (NumberFormatException e) {
          numeric = false;
        }
      }
    }
    return numeric ? numberedBy(values) : numberedBy(words);
  }

  private <K extends Comparable<K>> Labels numberedBy(Map<String, K> keys) {
    TreeMap<K, String> spellings = new TreeMap<>();
    for (String label : codes.keySet()) {
      K key = keys.get(label);
      if (key != null) {
        spellings.putIfAbsent(key, label);
      }
    }
    Map<K, Integer> ranks = new TreeMap<>();
    for (K key : spellings.keySet()) {
      ranks.put(key, ranks.size());
    }
    int[] classOfCode = new int[codes.size() + 1]; // A dropped header leaves a gap in the codes.
    for (Map.Entry<String, Integer> code : codes.entrySet()) {
      K key = keys.get(code.getKey());
      classOfCode[code.getValue()] = key == null ? -1 : ranks.getOrDefault(key, -1);
    }
    int[] classes = new int[count];
    for (int row = 0; row < count; row++) {
      classes[row] = classOfCode[rows[row]];
    }
    return new Labels(classes, List.copyOf(spellings.values()));
  }
}
