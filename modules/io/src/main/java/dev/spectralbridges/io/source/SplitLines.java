package dev.spectralbridges.io.source;

import dev.spectralbridges.io.cell.NumberList;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the lines of a text, most of which other threads have split and parsed. A line that
 * is longer than a block comes in pieces.
 *
 * <p>The fields only save work: a format takes them where they leave no doubt, and else parses the
 * characters. As a {@link Reader} this gives the lines that are not taken, one at a time, so that a
 * parser never holds the start of another record.
 */
public final class SplitLines extends Reader {
  private final BlockQueue queue;
  private LineBlock block;
  private int line;
  private int start;
  private int firstField;

  /** Where the line's characters that are not yet read start, and where the next line does. */
  private int position;

  private int limit;

  /** Whether reading has gone on into another line. */
  private boolean readOn;

  public SplitLines(Reader text, Parallelism parallelism) {
    queue = new BlockQueue(text, parallelism);
    block = new LineBlock(parallelism.blockChars());
  }

  /** Has lines split that are not yet in a block. From here on this must be closed. */
  public void splitBy(LineSyntax syntax) {
    queue.splitBy(syntax);
  }

  /** Moves to the next line or piece, and returns false after the last. */
  boolean next() throws IOException {
    if (limit < block.length) {
      firstField = block.fieldsSoFar[line++];
      start = limit;
    } else {
      LineBlock next = queue.next(block);
      if (next == null) {
        return false;
      }
      block = next;
      line = 0;
      firstField = 0;
      start = 0;
    }
    position = start;
    limit = block.afterLineEnd(end());
    return true;
  }

  /**
   * Moves to the next line, and takes it if it has fields. After a record of several lines one more
   * is left to be read, since only the start of that shows how the parser has counted them.
   */
  public boolean takeFields() throws IOException {
    boolean taken = position == limit && next() && fields() > 0 && !readOn;
    position = taken ? limit : position;
    readOn = false;
    return taken;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    readOn |= position == limit;
    if (position == limit && !next()) {
      return -1;
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(block.chars, position, into, offset, count);
    position += count;
    return count;
  }

  public char[] chars() {
    return block.chars;
  }

  /** Returns where the text of the line ends. */
  public int end() {
    return block.lineEnds[line];
  }

  /** Tells a line, or its last piece, from a piece that another may follow. */
  boolean endsLine() {
    return end() < limit;
  }

  /** Returns the number of fields, or 0 if the line is not split. */
  public int fields() {
    return block.fieldsSoFar[line] - firstField;
  }

  /** Returns where a field starts, at its quote if it has one. */
  public int start(int column) {
    return column == 0 ? start : end(column - 1) + 1;
  }

  public int end(int column) {
    return block.fieldEnds[firstField + column];
  }

  /** Returns the value in a numeric column, or else NaN. */
  double number(int column) {
    return block.numbers[firstField + column];
  }

  /** Copies the finite numbers from this column on to their places, and returns how many. */
  public int copyNumbers(int column, double[] into) {
    double[] numbers = block.numbers;
    int from = firstField + column;
    int most = block.fieldsSoFar[line];
    int to = from;
    while (to < most && Double.isFinite(numbers[to])) {
      to++;
    }
    if (to > from) {
      System.arraycopy(numbers, from, into, column, to - from);
    }
    return to - from;
  }

  /** Returns the values in the column of lists, or null if it holds none. */
  public @Nullable NumberList list() {
    return block.lists[line];
  }

  /** Ends the threads, and leaves the text open. */
  @Override
  public void close() {
    queue.close();
  }
}
