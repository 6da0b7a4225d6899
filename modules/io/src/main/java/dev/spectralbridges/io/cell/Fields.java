package dev.spectralbridges.io.cell;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The values of one row, as a file gives them. A reader fills the same object again for each row.
 */
public final class Fields {
  /** What a field holds. */
  public enum Type {
    MISSING,
    NUMBER,
    /** Text of a file that has no types, so it may spell a number, a list or a missing value. */
    CELL,
    /** Text that the file declares to be text. */
    TEXT,
    LIST,
    /** A length of time, whose number is in seconds. */
    DURATION,
    /** A date, a structure or the like. */
    OTHER
  }

  /** NaN for all but numbers and durations. */
  private double[] numbers = new double[0];

  /** The type of each field that has no number. */
  private Type[] types = new Type[0];

  private @Nullable String[] texts = new @Nullable String[0];
  private @Nullable String[] spellings = new @Nullable String[0];
  private @Nullable NumberList[] lists = new @Nullable NumberList[0];
  private long line;

  /** Starts with every value missing. */
  public Fields(int count) {
    widen(count);
  }

  /** Makes room for more fields, which are missing. */
  public void widen(int count) {
    int old = numbers.length;
    if (count > old) {
      int room = Math.max(count, 2 * old);
      numbers = Arrays.copyOf(numbers, room);
      types = Arrays.copyOf(types, room);
      texts = Arrays.copyOf(texts, room);
      spellings = Arrays.copyOf(spellings, room);
      lists = Arrays.copyOf(lists, room);
      Arrays.fill(numbers, old, room, Double.NaN);
      Arrays.fill(types, old, room, Type.MISSING);
    }
  }

  /** Makes every value missing. */
  public void clear() {
    Arrays.fill(numbers, Double.NaN);
    Arrays.fill(types, Type.MISSING);
    Arrays.fill(spellings, null);
  }

  /** Returns these fields in another order. The two share their lists. */
  public Fields select(int[] columns) {
    Fields other = new Fields(columns.length).at(line);
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] < numbers.length) {
        other.numbers[i] = numbers[columns[i]];
        other.types[i] = types[columns[i]];
        other.texts[i] = texts[columns[i]];
        other.spellings[i] = spellings[columns[i]];
        other.lists[i] = lists[columns[i]];
      }
    }
    return other;
  }

  /** Sets where the row stands in its file. */
  public Fields at(long place) {
    line = place;
    return this;
  }

  public long line() {
    return line;
  }

  /** Sets a number; NaN is a missing one. */
  public void setNumber(int column, double value) {
    numbers[column] = value;
    if (Double.isNaN(value)) {
      types[column] = Type.MISSING;
    }
  }

  /** Sets the first fields at once. One that gets NaN keeps its type and text. */
  public void setNumbers(double[] values) {
    System.arraycopy(values, 0, numbers, 0, values.length);
  }

  public void setDuration(int column, double seconds) {
    numbers[column] = seconds;
    types[column] = Type.DURATION;
  }

  public void set(int column, Type type, String text) {
    numbers[column] = Double.NaN;
    types[column] = type;
    texts[column] = text;
  }

  /** Makes a field a list, and returns that for filling. */
  public NumberList setList(int column) {
    set(column, Type.LIST, "");
    return list(column).clear();
  }

  /** Makes a field this list, which it keeps. */
  public void setList(int column, NumberList list) {
    set(column, Type.LIST, "");
    lists[column] = list;
  }

  /** Keeps a value as its file spells it, which a double may be too short for. */
  public void spell(int column, String text) {
    spellings[column] = text;
  }

  public Type type(int column) {
    return Double.isNaN(numbers[column]) || types[column] == Type.DURATION
        ? types[column]
        : Type.NUMBER;
  }

  /** Returns the value of a number or a duration, or else NaN. */
  public double number(int column) {
    return numbers[column];
  }

  public NumberList list(int column) {
    NumberList list = lists[column];
    if (list == null) {
      list = new NumberList();
      lists[column] = list;
    }
    return list;
  }

  /** Returns a single value as text, which is empty if it is missing. */
  public String text(int column) {
    String spelled = spellings[column];
    if (spelled != null) {
      return spelled;
    }
    if (!Double.isNaN(numbers[column])) {
      return Numbers.format(numbers[column]);
    }
    return types[column] == Type.MISSING ? "" : Objects.requireNonNull(texts[column]);
  }

  /** Returns the trimmed text of a field that has no number. */
  public String cell(int column) {
    return types[column] == Type.MISSING ? "" : Cells.trim(Objects.requireNonNull(texts[column]));
  }

  /** Returns about how many numbers' worth of memory the row takes. */
  public long weight() {
    long weight = 3L * numbers.length;
    for (int column = 0; column < numbers.length; column++) {
      String text = texts[column];
      weight +=
          type(column) == Type.LIST
              ? 2L * list(column).count()
              : text == null ? 0 : text.length() / 4;
    }
    return weight;
  }
}
