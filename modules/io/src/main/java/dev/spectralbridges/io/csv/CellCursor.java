package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Text;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over rows of cells, as delimited text and sheets have them. In the numeric columns it
 * holds numbers; only the other cells, and those that are no number, become strings.
 */
public abstract class CellCursor implements Closeable {
  private final Dialect dialect;
  char decimalMark = '.';
  boolean[] numeric = new boolean[0];
  double[] numbers = new double[0];
  private @Nullable String[] texts = new @Nullable String[16];

  /** Not null for the columns whose text is kept as it is written. */
  private @Nullable String[] verbatim = new @Nullable String[0];

  int count;
  int parsed;
  boolean startsQuoted;
  private long line;

  protected CellCursor(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Calls {@link #begin} and adds the cells of the next row, or returns false after the last. */
  protected abstract boolean advance() throws IOException;

  /** Moves to the next row, which may be blank. */
  final boolean next() throws IOException {
    boolean more = advance();
    while (more && dialect.ignores(line)) {
      more = advance();
    }
    return more;
  }

  /** Parses these columns as numbers, and keeps the text of those for {@link #decodedText}. */
  final void select(int[] numericColumns, char mark, int[] spelled) {
    decimalMark = mark;
    numeric = new boolean[Arrays.stream(numericColumns).max().orElse(-1) + 1];
    numbers = new double[numeric.length];
    Arrays.fill(numbers, Double.NaN);
    texts = new @Nullable String[numeric.length + 16];
    Arrays.stream(numericColumns).forEach(column -> numeric[column] = true);
    verbatim = new @Nullable String[Arrays.stream(spelled).max().orElse(-1) + 1];
    Arrays.stream(spelled).forEach(column -> verbatim[column] = "");
  }

  /** Lets other threads parse the numeric columns, and the lists in this one unless it is −1. */
  void parseAhead(int columnOfLists) {}

  /** Returns the list in a cell if it was parsed ahead, or else null. */
  @Nullable NumberList list(int column) {
    return null;
  }

  /** Returns a guess at the number of rows, or 0. */
  long likelyRows() {
    return 0;
  }

  /** Starts a row. */
  protected final void begin(long firstLine) {
    line = firstLine;
    count = 0;
    parsed = 0;
    startsQuoted = false;
  }

  /** Adds a cell that the file declares to be a number, so that no decimal mark applies to it. */
  protected final void addNumber(double value) {
    int column = count++;
    if (isVerbatim(column)) {
      verbatim[column] = Numbers.format(value);
    }
    if (!setNumber(column, value)) {
      setText(column, Numbers.format(value));
    }
  }

  /** Adds a cell of text, which may spell a number. */
  protected final void addText(String text) {
    int column = count++;
    startsQuoted = true;
    setVerbatim(column, text);
    if (!isNumeric(column) || !setNumber(column, Numbers.parse(text, decimalMark))) {
      setText(column, Cells.trim(text));
    }
  }

  final boolean isNumeric(int column) {
    return column < numeric.length && numeric[column];
  }

  /** Returns whether the value is finite and the column takes it. */
  final boolean setNumber(int column, double value) {
    if (!isNumeric(column)) {
      return false;
    }
    numbers[column] = value;
    parsed += Double.isFinite(value) ? 1 : 0;
    return Double.isFinite(value);
  }

  final void setText(int column, String text) {
    if (column >= texts.length) {
      texts = Arrays.copyOf(texts, 2 * column);
    }
    texts[column] = text;
  }

  final boolean isVerbatim(int column) {
    return column < verbatim.length && verbatim[column] != null;
  }

  final void setVerbatim(int column, String text) {
    if (isVerbatim(column)) {
      verbatim[column] = text;
    }
  }

  /** Returns the line on which the row starts, counted from 1. */
  final long line() {
    return line;
  }

  /** Returns whether a cell of a numeric column holds a finite number. */
  final boolean hasNumber(int column) {
    return column < numbers.length && Double.isFinite(numbers[column]);
  }

  /** Returns the trimmed text of a cell, or nothing if it was parsed as a number. */
  final String text(int column) {
    String text = hasNumber(column) ? null : texts[column];
    return text == null ? "" : text;
  }

  /** Returns a label or an id as it is written. */
  final String decodedText(int column) throws IOException {
    String kept = column < verbatim.length ? verbatim[column] : null;
    return Text.requireDecoded(kept == null ? text(column) : kept, line);
  }

  /** Returns whether the cells from this one on are all empty. */
  final boolean isBlankFrom(int first) {
    for (int column = first; column < count; column++) {
      if (hasNumber(column) || !text(column).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the columns in which the row has a number by its type. */
  protected BitSet typedNumbers() {
    return new BitSet();
  }

  /** Adds the first rows that are not blank to a sample. Each cell is still text then. */
  final void sample(List<CsvSample.Row> rows, int most) throws IOException {
    while (rows.size() < most && next()) {
      if (!isBlankFrom(0)) {
        List<String> cells = new ArrayList<>(count);
        for (int column = 0; column < count; column++) {
          cells.add(text(column));
        }
        rows.add(new CsvSample.Row(line, cells, startsQuoted, typedNumbers()));
      }
    }
  }
}
