package dev.spectralbridges.io.cell;

import java.util.List;

/**
 * Reads a list of numbers as Python, NumPy, JSON, R or PostgreSQL print one: {@code [1, 2]}, {@code
 * [1. 2.]}, {@code array([1., 2.], dtype=float32)}, {@code [np.float64(1), np.float64(2)]}, {@code
 * c(1, 2)} or {@code {1,2}}. Lists of lists are flattened.
 */
public final class ListText {
  /** What the text is. */
  public enum Result {
    LIST,
    /** A list whose middle was replaced by dots when it was printed. */
    SHORTENED,
    TEXT
  }

  private static final String OPENING = "[({";
  private static final String CLOSING = "])}";
  private static final int DEEPEST = 8;
  private static final List<String> CALLS =
      List.of("array(", "np.array(", "tensor(", "c(", "list(", "DenseVector(");

  private final char[] text;
  private final NumberList list;
  private final char[] closers = new char[DEEPEST];
  private int at;
  private int depth;

  /** The depth at which the numbers stand, once one has been read. */
  private int numberDepth;

  private boolean shortened;

  private ListText(String cell, NumberList list) {
    text = cell.toCharArray();
    this.list = list.clear();
  }

  /** Rules out most text at a glance. */
  static boolean mayBeList(String cell) {
    return cell.length() > 1
        && CLOSING.indexOf(cell.charAt(cell.length() - 1)) >= 0
        && start(cell) >= 0;
  }

  /**
   * Tells whether text starts as a list of numbers and never ends, as one does that was cut or
   * split.
   */
  public static boolean isUnclosed(String cell) {
    return cell.startsWith("[")
        && cell.indexOf(']') < 0
        && cell.indexOf(')') < 0
        && Cells.isPlainNumber(cell.replaceFirst("(?s)^[\\[\\s]++([^,\\s]*+).*+", "$1"));
  }

  /** Reads a trimmed cell into the list. */
  public static Result parse(String cell, NumberList into) {
    if (!mayBeList(cell)) {
      return Result.TEXT;
    }
    ListText parser = new ListText(cell, into);
    parser.at = start(cell);
    // One number in round or curly brackets is more likely a note.
    if (!parser.read() || (into.count() < 2 && OPENING.indexOf(cell.charAt(0)) > 0)) {
      return Result.TEXT;
    }
    return parser.shortened ? Result.SHORTENED : Result.LIST;
  }

  /** Returns the place of the first bracket, or −1. */
  private static int start(String cell) {
    if (OPENING.indexOf(cell.charAt(0)) >= 0) {
      return 0;
    }
    for (String call : CALLS) {
      if (cell.startsWith(call)) {
        return call.length() - 1;
      }
    }
    return -1;
  }

  private boolean read() {
    do {
      char c = text[at];
      if (c == ',' || c <= ' ') {
        at++;
      } else if (c == '[' || c == '(' || c == '{') {
        if (depth == DEEPEST) {
          return false;
        }
        closers[depth++] = CLOSING.charAt(OPENING.indexOf(text[at++]));
      } else if (c == ']' || c == ')' || c == '}') {
        if (closers[--depth] != text[at++]) {
          return false;
        }
      } else if (!readItem()) {
        return false;
      }
    } while (depth > 0 && at < text.length);
    return depth == 0 && at == text.length;
  }

  private boolean readItem() {
    int from = at;
    skipWord();
    double value = Numbers.parse(text, from, at, '.');
    if (!Double.isNaN(value)) {
      return add(value);
    }
    String word = new String(text, from, at - from);
    if (word.equals("...") || word.equals("…")) {
      shortened = true;
      return true;
    }
    if (word.indexOf('=') > 0 && depth == 1 && closers[0] == ')' && list.count() > 0) {
      at = text.length - 1; // The call's other arguments, such as dtype.
      return true;
    }
    if (word.startsWith("np.") && at < text.length && text[at] == '(') {
      from = ++at;
      skipWord();
      word = new String(text, from, at - from);
      if (at == text.length || text[at++] != ')') {
        return false;
      }
      value = Numbers.parse(word, '.');
    }
    if (word.matches("(?i)[-+]?inf(inity)?")) {
      return add(Double.POSITIVE_INFINITY);
    }
    return (!Double.isNaN(value) || (word.length() > 1 && Cells.isMissing(word))) && add(value);
  }

  private void skipWord() {
    while (at < text.length && !ends(text[at])) {
      at++;
    }
  }

  private static boolean ends(char c) {
    return c <= ' ' || c == ',' || c == ']' || c == '[' || c == ')' || c == '(' || c == '}'
        || c == '{';
  }

  /** Numbers beside lists, as in Spark's {@code (5,[0,2],[1.0,3.0])}, are not one flat list. */
  private boolean add(double value) {
    numberDepth = numberDepth == 0 ? depth : numberDepth;
    list.add(value);
    return numberDepth == depth;
  }
}
