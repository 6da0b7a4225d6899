package dev.spectralbridges.io.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.io.cell.Cells;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The decoded text of a source. Its start can be looked at before the whole is read.
 *
 * <p>A last line that holds only {@link #END} is added. A CSV parser that does not report that line
 * has met a quote that is never closed.
 */
public final class Text extends Reader {
  /** A Unicode noncharacter, which no text holds. */
  public static final char END = 0xffff;

  /** What a decoder puts in place of bytes that it cannot read. */
  public static final char UNDECODABLE = 0xfffd;

  /** The most characters in a line, or in a record whose quoted fields hold line ends. */
  public static final int MAX_LINE = 1 << 24;

  public static final String TOO_LONG = "it is longer than " + MAX_LINE + " characters, the limit";

  private static final int STEP = 1 << 16;

  /** The start has this many line ends, or fewer once it has passed so many characters. */
  private static final int START_LINES = 512;

  private static final int WIDE = 1 << 19;
  private static final int WIDE_LINES = 32;

  private final Dialect dialect;
  private final Reader rest;
  private final String start;
  private final boolean whole;
  private final Parallelism parallelism;
  private final long fileBytes;
  private boolean marksEnd = true;
  private String pending;
  private int position;
  private char last = '\n';
  private boolean ended;

  public Text(Source source, Dialect dialect, Parallelism parallelism, List<String> notices)
      throws IOException {
    this.dialect = dialect;
    this.parallelism = parallelism;
    fileBytes = source.isPlainFile() ? source.storedBytes() : 0;
    rest =
        new InputStreamReader(
            source.stream(), charset(source.peek(STEP), dialect.encoding(), notices));
    StringBuilder read = new StringBuilder();
    char[] buffer = new char[STEP];
    int count = 0;
    int lines = 0;
    while ((read.length() < STEP || lines < (read.length() < WIDE ? START_LINES : WIDE_LINES))
        && read.length() < MAX_LINE + STEP
        && (count = rest.read(buffer)) >= 0) {
      read.append(buffer, 0, count);
      for (int i = 0; i < count && lines < START_LINES; i++) {
        lines += buffer[i] == '\n' || buffer[i] == '\r' ? 1 : 0;
      }
    }
    whole = count < 0;
    int marks = 0;
    while (marks < read.length() && read.charAt(marks) == 0xfeff) {
      marks++;
    }
    start = read.substring(marks);
    pending = start;
    if (start.indexOf(0) >= 0) {
      throw Source.notRead(
          "a binary file of an unknown kind, or text with a NUL character in it",
          "save it as CSV, JSON Lines, Parquet or .npy");
    }
  }

  /** Returns the first lines. Unless they are the {@link #isWhole whole}, the last one is cut. */
  public String start() {
    return start;
  }

  public Dialect dialect() {
    return dialect;
  }

  public Parallelism parallelism() {
    return parallelism;
  }

  /**
   * Returns the lines that the file has if they are all like its first, or 0 if that is unknown.
   */
  public long likelyLines() {
    return whole ? 0 : (long) ((double) fileBytes / start.length() * (start.lines().count() - 1));
  }

  /** Leaves out the line with {@link #END}, and returns this text. */
  public Text withoutEnd() {
    marksEnd = false;
    return this;
  }

  /** Returns the first lines that are whole, not blank and not ignored. */
  public List<String> firstLines(int most) {
    List<String> lines = new ArrayList<>();
    Iterator<String> all = start.lines().iterator();
    for (long number = 1; all.hasNext() && lines.size() < most; number++) {
      String line = all.next();
      if (!line.isBlank()
          && !dialect.ignores(number)
          && (whole || all.hasNext() || lines.isEmpty())) {
        lines.add(line);
      }
    }
    return lines;
  }

  /**
   * Refuses a label or an id with bytes that could not be decoded, as they could make two equal.
   */
  public static String requireDecoded(String text, long line) throws IOException {
    if (text.indexOf(UNDECODABLE) >= 0) {
      throw new IOException(
          "line %s: %s cannot be decoded; name the file's code page with --encoding"
              .formatted(line, Cells.quote(text)));
    }
    return text;
  }

  public boolean isWhole() {
    return whole;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count;
    if (position < pending.length()) {
      count = Math.min(length, pending.length() - position);
      pending.getChars(position, position + count, into, offset);
      position += count;
    } else if (ended) {
      return -1;
    } else if (!whole && Thread.currentThread().isInterrupted()) {
      throw interrupted();
    } else {
      count = whole ? -1 : rest.read(into, offset, length);
    }
    if (count < 0 && marksEnd) {
      pending = last == '\n' || last == '\r' ? String.valueOf(END) : "\n" + END;
      position = 0;
      ended = true;
      return read(into, offset, length);
    }
    if (count > 0) {
      last = into[offset + count - 1];
    }
    return count;
  }

  static IOException interrupted() {
    return new InterruptedIOException("reading was interrupted");
  }

  @Override
  public void close() throws IOException {
    rest.close();
  }

  private static Charset charset(byte[] bytes, @Nullable Charset given, List<String> notices) {
    String mark = new String(bytes, 0, Math.min(4, bytes.length), ISO_8859_1);
    if (mark.equals("\377\376\0\0")) {
      return UTF_32LE;
    }
    if (mark.equals("\0\0\376\377")) {
      return UTF_32BE;
    }
    if (mark.startsWith("\377\376")) {
      return UTF_16LE;
    }
    if (mark.startsWith("\376\377")) {
      return UTF_16BE;
    }
    if (mark.startsWith("\357\273\277")) {
      return UTF_8;
    }
    if (given != null) {
      return given;
    }
    if (everyOtherIsZero(bytes, 1)) {
      return UTF_16LE;
    }
    if (everyOtherIsZero(bytes, 0)) {
      return UTF_16BE;
    }
    if (isMostlyUtf8(bytes)) {
      return UTF_8;
    }
    notices.add(
        "the text is not UTF-8, so it is read as Windows-1252; --encoding names another code page");
    return Charset.forName("windows-1252");
  }

  /** A code page seldom forms valid UTF-8, so one stray byte among accents does not count. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    boolean mayEndInsideACharacter = bytes.length == STEP;
    int end = text.length() - (mayEndInsideACharacter ? 1 : 0);
    if (text.indexOf(UNDECODABLE) < 0) {
      return true;
    }
    int balance = 0;
    for (int i = 0; i < end; i++) {
      char c = text.charAt(i);
      balance += c == UNDECODABLE ? -1 : c > 0x7f ? 1 : 0;
    }
    return balance >= 0;
  }

  /** Recognises UTF-16 with no byte-order mark: digits and separators have one zero byte each. */
  private static boolean everyOtherIsZero(byte[] bytes, int parity) {
    int pairs = Math.min(bytes.length, 512) / 2;
    int zeros = 0;
    for (int pair = 0; pair < pairs; pair++) {
      zeros += bytes[2 * pair + parity] == 0 && bytes[2 * pair + 1 - parity] != 0 ? 1 : 0;
    }
    return 2 * zeros > pairs;
  }
}
