package dev.spectralbridges.io.arff;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.TextLines;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Splits one line of ARFF into its values, which may be quoted either way and hold backslash
 * escapes.
 */
final class ArffLine {
  private final TextLines lines;
  private int at;

  /** The last value: where it lies if it is bare, or else its text. */
  private int from;

  private int to;
  private @Nullable String quoted;

  ArffLine(TextLines lines) {
    this.lines = lines;
  }

  /** Moves to the next line that is no comment. */
  boolean next() throws IOException {
    while (lines.next()) {
      at = 0;
      if (hasMore()) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether anything but a comment is left. */
  boolean hasMore() {
    at = lines.skipBlanks(at);
    return at < lines.length() && lines.chars()[at] != '%';
  }

  /** Passes over this character if it comes next. */
  boolean take(char c) {
    boolean next = hasMore() && lines.chars()[at] == c;
    at += next ? 1 : 0;
    return next;
  }

  /** Passes over this field if it comes next and was parsed ahead. */
  boolean takeNumber(int field) {
    boolean next = !Double.isNaN(lines.number(field)) && lines.start(field) == at;
    at = next ? lines.end(field) : at;
    return next;
  }

  /** Reads a value. Before a comma or a brace it is empty. */
  ArffLine read() throws IOException {
    char[] chars = lines.chars();
    quoted = null;
    if (hasMore() && (chars[at] == '\'' || chars[at] == '"')) {
      return readQuoted(chars);
    }
    from = at;
    while (at < lines.length()
        && chars[at] != ','
        && chars[at] != '}'
        && chars[at] != '{'
        && chars[at] != '%'
        && !Cells.isBlank(chars[at])) {
      at++;
    }
    to = at;
    return this;
  }

  private ArffLine readQuoted(char[] chars) throws IOException {
    char quote = chars[at++];
    StringBuilder text = new StringBuilder();
    while (at < lines.length() && chars[at] != quote) {
      char c = chars[at++];
      if (c == '\\' && at < lines.length()) {
        c = chars[at++];
        c = c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
      }
      text.append(c);
    }
    if (at++ == lines.length()) {
      throw lines.fault("a quote is opened and never closed");
    }
    quoted = text.toString();
    return this;
  }

  String text() {
    return quoted == null ? lines.substring(from, to) : quoted;
  }

  /** Returns the value as a number, or NaN. */
  double number() {
    return quoted == null
        ? Numbers.parse(lines.chars(), from, to, '.')
        : Numbers.parse(quoted, '.');
  }

  boolean isMissing() {
    return quoted == null && (to == from || (to == from + 1 && lines.chars()[from] == '?'));
  }
}
