package dev.spectralbridges.io.words;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.source.TextLines;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.LeftOut;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.StreamedRecords;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lines of a word and its numbers. A word may be anything, such as a quote, a comma or {@code #},
 * so these are not read as CSV. The word is column 1, and also goes by the name {@code word}.
 */
public final class WordRecords extends StreamedRecords {
  private final TextLines lines;
  private final Columns columns;
  private final int dimensions;
  private final int wordColumn;

  /** The number of words that word2vec's first line states, or −1. */
  private final long declared;

  private long words;
  private boolean keepsWords;

  private WordRecords(Text text, int dimensions, long declared) throws IOException {
    lines = new TextLines(text);
    this.dimensions = dimensions;
    this.declared = declared;
    columns = Columns.unnamed(dimensions + 1);
    columns.declare(0, LeftOut.Reason.ID);
    wordColumn = columns.addExtra("word");
    if (declared >= 0) {
      lines.next();
    }
  }

  /** Returns the records of a text that looks like word vectors, or else null. */
  public static @Nullable WordRecords open(Text text) throws IOException {
    Dialect dialect = text.dialect();
    if (dialect.separator() != null
        || dialect.header() != null
        || dialect.decimalMark() != null
        || dialect.quoting() != null) {
      return null;
    }
    List<String> first = text.firstLines(SAMPLE_ROWS);
    if (first.isEmpty() || first.getFirst().indexOf(' ') < 0) {
      return null;
    }
    boolean counted =
        first.size() > 1 && first.getFirst().strip().matches("[0-9]{1,12} [0-9]{1,7}");
    List<String> rows = first.subList(counted ? 1 : 0, first.size());
    int dimensions = countNumbers(rows.getFirst());
    String[] counts = first.getFirst().strip().split(" ", -1);
    if (dimensions < 2
        || dimensions >= Columns.MAX
        || (counted && Integer.parseInt(counts[1]) != dimensions)) {
      return null;
    }
    if (counted) {
      return new WordRecords(text, dimensions, Long.parseLong(counts[0]));
    }
    int numerals = 0;
    int quoted = 0;
    for (String row : rows) {
      int blank = row.indexOf(' ');
      if (blank < 1
          || row.indexOf('\t') >= 0
          || row.indexOf('.', blank) < 0
          || countNumbers(row) != dimensions) {
        return null;
      }
      String word = row.substring(0, blank);
      numerals += Cells.kind(word) == Cells.Kind.TEXT ? 0 : 1;
      quoted +=
          word.length() > 1 && (word.startsWith("\"") || word.endsWith(",") || word.endsWith(";"))
              ? 1
              : 0;
    }
    return 2 * (numerals + quoted) < rows.size() ? new WordRecords(text, dimensions, -1) : null;
  }

  /** Counts the tokens after the first, or returns 0 unless they are all numbers. */
  private static int countNumbers(String line) {
    int count = 0;
    char[] chars = line.stripTrailing().toCharArray();
    for (int from = line.indexOf(' ') + 1, to;
        from > 0 && from < chars.length;
        from = to + 1, count++) {
      to = line.indexOf(' ', from);
      to = to < 0 ? chars.length : Math.min(to, chars.length);
      if (Double.isNaN(Numbers.parse(chars, from, to, '.'))) {
        return 0;
      }
    }
    return count;
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public List<Fields> sample(Roles roles) throws IOException {
    keepsWords = roles.spelled().length > 0;
    return super.sample(roles);
  }

  @Override
  public Storage start(Roles roles, int[] numeric) {
    boolean[] afterWord = new boolean[dimensions + 1];
    Arrays.fill(afterWord, 1, afterWord.length, true);
    lines.parseAhead(' ', afterWord);
    return Storage.TEXT;
  }

  /** Reads from the end of the line, since a few of GloVe's words hold blanks. */
  @Override
  protected boolean read(Fields row) throws IOException {
    if (!lines.next()) {
      if (declared >= 0 && words != declared) {
        throw new IOException(
            "line 1 states %s words, but there are %s; the file is cut short, or that number must be corrected"
                .formatted(declared, words));
      }
      return false;
    }
    char[] chars = lines.chars();
    int end = lines.length();
    for (int column = dimensions; column > 0; column--) {
      while (end > 0 && chars[end - 1] == ' ') {
        end--;
      }
      if (!Double.isNaN(lines.number(column)) && lines.end(column) == end) {
        row.setNumber(column, lines.number(column));
        end = lines.start(column) - 1;
        continue;
      }
      int from = end;
      while (from > 0 && chars[from - 1] != ' ') {
        from--;
      }
      if (from == 0) {
        throw lines.fault("there are fewer than " + dimensions + " numbers after the word");
      }
      row.setNumber(column, Numbers.parse(chars, from, end, '.'));
      if (Double.isNaN(row.number(column))) {
        row.set(column, Fields.Type.CELL, lines.substring(from, end));
      }
      end = from - 1;
    }
    String word = lines.substring(0, end);
    String tail = word.substring(word.lastIndexOf(' ') + 1);
    if (tail.length() < word.length() && tail.contains(".") && Cells.isPlainNumber(tail)) {
      throw lines.fault("there are more than " + dimensions + " numbers after the word");
    }
    row.set(0, Fields.Type.TEXT, keepsWords ? Text.requireDecoded(word, lines.line()) : word);
    row.set(wordColumn, Fields.Type.TEXT, word);
    row.at(lines.line());
    words++;
    return true;
  }

  @Override
  public void close() {
    lines.close();
  }
}
