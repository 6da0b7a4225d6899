package dev.spectralbridges.io.source;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.cell.Cells;
import java.io.IOException;
import java.util.Arrays;

/** A cursor over the lines of a text that are not blank or ignored, each in one reused buffer. */
public final class TextLines implements AutoCloseable {
  private final Text text;
  private final SplitLines split;
  private boolean ended;
  private int fields;
  private char[] chars = new char[1 << 10];
  private int length;
  private long line;

  public TextLines(Text text) {
    this.text = text.withoutEnd();
    split = new SplitLines(text, text.parallelism());
  }

  /** Has other threads parse later lines, as far as they are numbers. Then this must be closed. */
  public void parseAhead(char separator, boolean[] numeric) {
    split.splitBy(new LineSyntax(separator, -1, '.', numeric, -1));
  }

  /** Moves to the next line, and returns false after the last. */
  public boolean next() throws IOException {
    while (!ended) {
      line++;
      readLine();
      if (!text.dialect().ignores(line) && skipBlanks(0) < length) {
        return true;
      }
    }
    return false;
  }

  private void readLine() throws IOException {
    length = 0;
    while (split.next()) {
      fields = length == 0 ? split.fields() : 0;
      append(split.start(0), split.end() - split.start(0));
      if (split.endsLine()) {
        return;
      }
    }
    ended = true;
  }

  private void append(int from, int count) throws IOException {
    if (length + count > Text.MAX_LINE) {
      throw fault(Text.TOO_LONG);
    }
    if (length + count > chars.length) {
      Memory.requireHeap(
          8.0 * (length + count), "line " + line + ", of more than " + length + " characters,");
      chars = Arrays.copyOf(chars, Math.min(Text.MAX_LINE, 2 * (length + count)));
    }
    System.arraycopy(split.chars(), from, chars, length, count);
    length += count;
  }

  public char[] chars() {
    return chars;
  }

  public int length() {
    return length;
  }

  /** Returns the number of the line, counted from 1. */
  public long line() {
    return line;
  }

  /** Returns the value of a field if it was {@linkplain #parseAhead parsed ahead}, or else NaN. */
  public double number(int field) {
    return field < fields ? split.number(field) : Double.NaN;
  }

  /** Returns where a field that has a {@link #number} starts. */
  public int start(int field) {
    return split.start(field) - split.start(0);
  }

  /** Returns where a field that has a {@link #number} ends. */
  public int end(int field) {
    return split.end(field) - split.start(0);
  }

  public String substring(int from, int to) {
    return new String(chars, from, to - from);
  }

  /** Returns the first place from this one on that is no blank, or the length. */
  public int skipBlanks(int from) {
    int at = from;
    while (at < length && Cells.isBlank(chars[at])) {
      at++;
    }
    return at;
  }

  /** Returns the first place from this one on that is a blank, or the length. */
  public int skipWord(int from) {
    int at = from;
    while (at < length && !Cells.isBlank(chars[at])) {
      at++;
    }
    return at;
  }

  public IOException fault(String problem) {
    return new IOException("line " + line + ": " + problem);
  }

  @Override
  public void close() {
    split.close();
  }
}
