package dev.spectralbridges.io.csv;

import java.io.Reader;

/**
 * Turns text whose fields are separated by runs of spaces and tabs into text with one tab between
 * fields. Quoted fields and line ends pass unchanged. A leading {@code #} stays with the word after
 * it, as it does in files with other separators.
 */
final class BlankRuns extends Converter {
  private enum State {
    LINE_START,
    AFTER_HASH,
    IN_FIELD,
    IN_QUOTES,
    AFTER_QUOTES,
    BETWEEN_FIELDS
  }

  private final boolean hasQuotes;
  private State state = State.LINE_START;
  private boolean comment;

  BlankRuns(Reader in, boolean hasQuotes) {
    super(in);
    this.hasQuotes = hasQuotes;
  }

  @Override
  void convert(char c) {
    state = next(c);
  }

  private State next(char c) {
    if (state == State.IN_QUOTES) {
      converted.append(c);
      return c == '"' ? State.AFTER_QUOTES : state;
    }
    if (c == '\n' || c == '\r') {
      converted.append(c);
      comment = false;
      return State.LINE_START;
    }
    if (c == ' ' || c == '\t') {
      if (state == State.AFTER_HASH) {
        converted.append(' ');
        comment = true;
      }
      return state == State.LINE_START || state == State.AFTER_HASH ? state : State.BETWEEN_FIELDS;
    }
    if (c == '"' && comment) {
      return state;
    }
    if (state == State.BETWEEN_FIELDS) {
      converted.append('\t');
    }
    converted.append(c);
    if (c == '#' && state == State.LINE_START) {
      return State.AFTER_HASH;
    }
    boolean opens = hasQuotes && c == '"' && state != State.IN_FIELD && state != State.AFTER_HASH;
    return opens ? State.IN_QUOTES : State.IN_FIELD;
  }
}
