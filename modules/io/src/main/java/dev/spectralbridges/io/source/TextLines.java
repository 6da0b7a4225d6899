package dev.spectralbridges.io.source;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.cell.Cells;
import java.io.IOException;
import java.util.Arrays;

/** A cursor over the lines of a text that are not blank or ignored, each in one reused buffer. */
public final class TextLines {
  private final Text text;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int limit;
  private boolean afterReturn;
  private char[] chars = new char[1 << 10];
  private int length;
  private long line;

  public TextLines(Text text) {
    this.text = text.withoutEnd();
  }

  /** Moves to the next line, and returns false after the last. */
  public boolean next() throws IOException {
    while (limit >= 0) {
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
    while (position < limit || refill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int from = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      append(from, position - from);
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        return;
      }
    }
  }

  private boolean refill() throws IOException {
    position = 0;
    do {
      limit = text.read(buffer, 0, buffer.length);
    } while (limit == 0);
    return limit > 0;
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
    System.arraycopy(buffer, from, chars, length, count);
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
}
