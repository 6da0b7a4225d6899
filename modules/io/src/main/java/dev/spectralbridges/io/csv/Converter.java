package dev.spectralbridges.io.csv;

import java.io.IOException;
import java.io.Reader;

/** Rewrites text character by character as it is read. */
abstract class Converter extends Reader {
  final StringBuilder converted = new StringBuilder();
  private final Reader in;
  private final char[] buffer = new char[1 << 13];
  private int position;

  Converter(Reader in) {
    this.in = in;
  }

  /** Appends what a character becomes. */
  abstract void convert(char c);

  @Override
  public final int read(char[] into, int offset, int length) throws IOException {
    while (position == converted.length()) {
      int count = in.read(buffer);
      if (count < 0) {
        return -1;
      }
      converted.setLength(0);
      position = 0;
      for (int i = 0; i < count; i++) {
        convert(buffer[i]);
      }
    }
    int count = Math.min(length, converted.length() - position);
    converted.getChars(position, position + count, into, offset);
    position += count;
    return count;
  }

  @Override
  public final void close() throws IOException {
    in.close();
  }
}
