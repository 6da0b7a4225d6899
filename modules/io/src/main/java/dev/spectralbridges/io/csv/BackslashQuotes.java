package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.source.Dialect;
import java.io.Reader;

/** Turns the escapes of a quote and of a backslash in quoted fields into those of RFC 4180. */
final class BackslashQuotes extends Converter {
  private final char separator;
  private boolean fieldStart = true;
  private boolean quoted;
  private boolean escaped;

  BackslashQuotes(Reader in, char separator) {
    super(in);
    this.separator = separator;
  }

  @Override
  void convert(char c) {
    if (escaped) {
      converted.append(c == '"' ? "\"" : c == '\\' ? "" : "\\").append(c);
      escaped = false;
    } else if (quoted && c == '\\') {
      escaped = true;
    } else {
      converted.append(c);
      boolean closes = quoted && c == '"';
      quoted = quoted ? !closes : fieldStart && c == '"';
      // After a closing quote, another one goes on with the field.
      fieldStart =
          closes
              || c == separator
              || c == '\n'
              || c == '\r'
              || (c == '\t' && separator == Dialect.BLANKS);
    }
  }
}
