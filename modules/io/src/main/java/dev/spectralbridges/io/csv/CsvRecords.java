package dev.spectralbridges.io.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.LineSyntax;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.source.SplitLines;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.table.Columns;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the records of CSV text. Fields of numeric columns are parsed in the parser's own
 * buffer; only the others, and those that fail to parse, become strings.
 *
 * <p>In a long text, a record that is one line with plain quotes comes from {@link SplitLines},
 * with its numbers parsed. All others go through the parser.
 */
final class CsvRecords extends CsvCallbackHandler<Boolean> {
  /** A Unicode noncharacter, which stands in as the quote of text that has none. */
  private static final char NO_QUOTE = 0xfffe;

  /** Stands in for the text of a list that was parsed ahead. */
  private static final String PARSED_LIST = "[...]";

  private final Iterator<Boolean> parser;
  private final @Nullable SplitLines lines;
  private final char separator;
  private final char quote;
  private final boolean hasQuotes;
  private final boolean fromSheet;
  private final Dialect dialect;
  private char decimalMark = '.';
  private boolean[] numeric = new boolean[0];
  private double[] numbers = new double[0];
  private @Nullable String[] texts = new @Nullable String[16];

  /** Not null for the columns whose text is kept as it is written. */
  private @Nullable String[] verbatim = new @Nullable String[0];

  private int listColumn = -1;
  private @Nullable NumberList list;

  /** The lines that the parser has not seen, and so not counted. */
  private long linesTaken;

  private int count;
  private int parsed;
  private int characters;
  private boolean startsQuoted;
  private boolean unclosed;
  private long line;

  /** The first quoted field of the record that holds a line end and a separator, or −1. */
  private int spanning;

  private String spanningText = "";

  /**
   * Reads every field as text, until it is told otherwise.
   *
   * @param parallelism null if the parser is to read the whole text
   */
  CsvRecords(
      Reader text,
      char separator,
      Dialect dialect,
      boolean fromSheet,
      @Nullable Parallelism parallelism) {
    this.dialect = dialect;
    this.fromSheet = fromSheet;
    boolean blanks = separator == Dialect.BLANKS;
    this.separator = blanks ? '\t' : separator;
    hasQuotes = dialect.quoting() != Dialect.Quoting.NONE;
    Reader escaped =
        dialect.quoting() == Dialect.Quoting.BACKSLASH
            ? new BackslashQuotes(text, separator)
            : text;
    Reader converted = blanks ? new BlankRuns(escaped, hasQuotes) : escaped;
    lines = parallelism == null ? null : new SplitLines(converted, parallelism);
    quote = hasQuotes ? '"' : NO_QUOTE;
    parser =
        CsvReader.builder()
            .fieldSeparator(this.separator)
            .quoteCharacter(quote)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(Text.MAX_LINE)
            .build(this, lines == null ? converted : lines)
            .iterator();
  }

  /** Parses these columns as numbers. */
  void parseColumns(int[] columns, char mark) {
    decimalMark = mark;
    numeric = new boolean[Arrays.stream(columns).max().orElse(-1) + 1];
    numbers = new double[numeric.length];
    Arrays.fill(numbers, Double.NaN);
    texts = new @Nullable String[numeric.length + 16];
    for (int column : columns) {
      numeric[column] = true;
    }
  }

  /** Keeps the text of these columns for {@link #decodedText}, even if it is parsed. */
  void keepVerbatim(int[] columns) {
    verbatim = new @Nullable String[Arrays.stream(columns).max().orElse(-1) + 1];
    for (int column : columns) {
      verbatim[column] = "";
    }
  }

  /**
   * Has other threads parse the numeric columns, and the lists in this one unless it is −1. The
   * columns that are kept verbatim must be known by now.
   */
  void parseAhead(int columnOfLists) {
    if (lines != null) {
      boolean[] parsedOnly = numeric.clone();
      for (int column = 0; column < parsedOnly.length; column++) {
        parsedOnly[column] &= !isVerbatim(column);
      }
      listColumn = columnOfLists < 0 || isVerbatim(columnOfLists) ? -1 : columnOfLists;
      lines.splitBy(new LineSyntax(separator, quote, decimalMark, parsedOnly, listColumn));
    }
  }

  private boolean isVerbatim(int column) {
    return column < verbatim.length && verbatim[column] != null;
  }

  /** Ends the other threads. */
  void close() {
    if (lines != null) {
      lines.close();
    }
  }

  /** Moves to the next record, which may be blank. Returns false at {@link Text#END}. */
  boolean next() throws IOException {
    boolean more = advance();
    while (more && dialect.ignores(line)) {
      more = advance();
    }
    return more;
  }

  private boolean advance() throws IOException {
    if (lines != null && lines.takeFields()) {
      take(lines);
    } else {
      parse();
    }
    String lastText = count == 0 || parsed == count ? "" : text(count - 1);
    if (lastText.isEmpty() || lastText.charAt(lastText.length() - 1) != Text.END) {
      if (spanning >= 0 && dialect.quoting() != Dialect.Quoting.DOUBLE && swallowsRows(spanning)) {
        throw new QuoteFault(
            "line %s, field %s: a quote takes in lines that look like rows (--quotes double reads them as one field)"
                .formatted(line, spanning + 1));
      }
      return true;
    }
    if (count > 1 || lastText.length() > 1) {
      throw unclosedQuote();
    }
    return false;
  }

  private void parse() throws IOException {
    try {
      if (!parser.hasNext()) {
        throw unclosedQuote();
      }
      parser.next();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      throw explain(e);
    }
  }

  /** Makes a record of a line that is split, as the parser would. */
  private void take(SplitLines split) {
    begin(line + 1);
    linesTaken++;
    list = split.list();
    int fields = split.start(0) == split.end() ? 0 : split.fields();
    while (count < fields) {
      int column = count;
      int copied = split.copyNumbers(column, numbers);
      if (copied > 0) {
        count += copied;
        parsed += copied;
      } else if (list(column) != null) {
        addText(count++, PARSED_LIST, false);
      } else {
        int from = split.start(column);
        int quotes = split.chars()[from] == quote ? 1 : 0;
        addField(split.chars(), from + quotes, split.end(column) - from - 2 * quotes, quotes > 0);
      }
    }
  }

  /**
   * Tells whether the lines of a quoted field would be whole rows, with numbers, if its quotes were
   * plain characters.
   */
  private boolean swallowsRows(int column) {
    List<String> lines = spanningText.lines().toList();
    boolean numbers = false;
    for (int i = 0; i < lines.size(); i++) {
      String[] cells = lines.get(i).split(Pattern.quote(String.valueOf(separator)), -1);
      boolean first = i == 0;
      boolean last = i == lines.size() - 1;
      if (!first && !last && lines.get(i).isBlank()) {
        continue;
      }
      if (cells.length + (first ? column : 0) + (last ? count - column - 1 : 0) != count) {
        return false;
      }
      numbers |= cells.length > 1 && Arrays.stream(cells).anyMatch(Cells::isPlainNumber);
    }
    return numbers;
  }

  /** Returns the line on which the record starts, counted from 1. */
  long line() {
    return line;
  }

  int count() {
    return count;
  }

  /** Returns how many fields of numeric columns hold a finite number. */
  int parsed() {
    return parsed;
  }

  /** Returns whether a field of a numeric column holds a finite number. */
  boolean hasNumber(int column) {
    return column < numbers.length && Double.isFinite(numbers[column]);
  }

  /** Returns the values of the first columns, which are NaN where a column is not numeric. */
  double[] numbers() {
    return numbers;
  }

  /** Returns the list in a field if it was parsed ahead, or else null. */
  @Nullable NumberList list(int column) {
    return column == listColumn ? list : null;
  }

  /** Returns the trimmed text of a field, or nothing if it was parsed as a number. */
  String text(int column) {
    String text = hasNumber(column) ? null : texts[column];
    return text == null ? "" : text;
  }

  /** Returns a label or an id as it is written. */
  String decodedText(int column) throws IOException {
    String kept = column < verbatim.length ? verbatim[column] : null;
    return Text.requireDecoded(kept == null ? text(column) : kept, line);
  }

  /** Returns whether the first field is quoted text. */
  boolean startsQuoted() {
    return startsQuoted;
  }

  /** Returns whether the first field is one that should hold a number. */
  boolean startsNumeric() {
    return numeric.length > 0 && numeric[0];
  }

  boolean isBlank() {
    return isBlankFrom(0);
  }

  /** Returns whether the fields from this one on are all empty. */
  boolean isBlankFrom(int first) {
    for (int column = first; column < count; column++) {
      if (hasNumber(column) || !text(column).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected void beginRecord(long startingLine) {
    begin(fromSheet ? line + 1 : startingLine + linesTaken);
  }

  private void begin(long firstLine) {
    line = firstLine;
    list = null;
    spanning = -1;
    count = 0;
    parsed = 0;
    characters = 0;
    startsQuoted = false;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    int column = count++;
    characters += length + 1;
    if (characters > Text.MAX_LINE + 1) {
      throw new IllegalArgumentException(Text.TOO_LONG);
    }
    if (isVerbatim(column)) {
      String field = new String(buffer, offset, length);
      verbatim[column] = quoted || !hasQuotes ? field : unquote(field.trim());
    }
    if (column < numeric.length && numeric[column]) {
      double value = Numbers.parse(buffer, offset, offset + length, decimalMark);
      numbers[column] = value;
      if (Double.isFinite(value)) {
        parsed++;
        return;
      }
    }
    addText(column, new String(buffer, offset, length), quoted);
  }

  private void addText(int column, String field, boolean quoted) {
    if (column >= Columns.MAX) {
      throw new IllegalArgumentException("it has more than " + Columns.MAX + " fields, the limit");
    }
    if (column == texts.length) {
      texts = Arrays.copyOf(texts, 2 * column);
    }
    startsQuoted |= quoted && column == 0;
    if (quoted
        && spanning < 0
        && field.indexOf(separator) >= 0
        && (field.indexOf('\n') >= 0 || field.indexOf('\r') >= 0)) {
      spanning = column;
      spanningText = field + " "; // The blank keeps an empty last line.
    }
    String text = Cells.trim(field);
    if (!quoted && hasQuotes && text.startsWith("\"")) {
      text = unquote(text);
      if (column < numeric.length && numeric[column]) {
        numbers[column] = Numbers.parse(text, decimalMark);
        parsed += hasNumber(column) ? 1 : 0;
      }
    }
    texts[column] = text;
  }

  /** After a blank, as in {@code "x", "y"}, the parser takes quotes for part of the field. */
  private static String unquote(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }

  @Override
  protected void setComment(char[] buffer, int offset, int length) {
    throw new IllegalStateException("the parser is not set to recognise comments");
  }

  @Override
  protected void setEmpty() {
    count = 0;
  }

  @Override
  protected RecordType getRecordType() {
    return count == 0 ? RecordType.EMPTY : RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return count;
  }

  @Override
  protected Boolean buildRecord() {
    return true;
  }

  /** Tells whether the text has ended inside quotes. */
  boolean isUnclosed() {
    return unclosed;
  }

  private IOException unclosedQuote() {
    unclosed = true;
    return new QuoteFault("line " + line + ": a quote is opened and never closed");
  }

  private IOException explain(CsvParseException failure) {
    return switch (failure.getCause()) {
      case Error error -> throw error;
      case IllegalArgumentException limit ->
          new IOException("line " + line + ": " + limit.getMessage());
      case CsvParseException _ ->
          new QuoteFault(
              "line %s, field %s: text follows a closing quote, or the field is longer than %s characters"
                  .formatted(line, count + 1, Text.MAX_LINE));
      case null, default -> throw failure;
    };
  }
}
