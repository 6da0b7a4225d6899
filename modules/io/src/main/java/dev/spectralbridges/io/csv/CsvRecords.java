package dev.spectralbridges.io.csv;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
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
 * The rows of CSV text. Numbers are parsed in the parser's own buffer.
 *
 * <p>In a long text, a record that is one line with plain quotes comes from {@link SplitLines},
 * with its numbers parsed. All others go through the parser.
 */
final class CsvRecords extends CellCursor {
  /** A Unicode noncharacter, which stands in as the quote of text that has none. */
  private static final char NO_QUOTE = 0xfffe;

  /** Stands in for the text of a list that was parsed ahead. */
  private static final String PARSED_LIST = "[...]";

  private final Iterator<Boolean> parser;
  private final @Nullable SplitLines lines;
  private final char separator;
  private final char quote;
  private final boolean hasQuotes;
  private final Dialect dialect;
  private final long likelyRows;
  private int listColumn = -1;
  private @Nullable NumberList list;

  /** The lines that the parser has not seen, and so not counted. */
  private long linesTaken;

  private int characters;
  private boolean unclosed;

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
      long likelyRows,
      @Nullable Parallelism parallelism) {
    super(dialect);
    this.dialect = dialect;
    this.likelyRows = likelyRows;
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
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(Text.MAX_LINE)
            .build(new Handler(), lines == null ? converted : lines)
            .iterator();
  }

  @Override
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

  @Override
  long likelyRows() {
    return likelyRows;
  }

  @Override
  public void close() {
    if (lines != null) {
      lines.close();
    }
  }

  /** Returns false at {@link Text#END}. */
  @Override
  protected boolean advance() throws IOException {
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
                .formatted(line(), spanning + 1));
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
    beginAt(line() + 1);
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
        putText(count++, PARSED_LIST, false);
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

  @Override
  @Nullable NumberList list(int column) {
    return column == listColumn ? list : null;
  }

  private void beginAt(long firstLine) {
    begin(firstLine);
    list = null;
    spanning = -1;
    characters = 0;
  }

  private void addField(char[] buffer, int offset, int length, boolean quoted) {
    int column = count++;
    characters += length + 1;
    if (characters > Text.MAX_LINE + 1) {
      throw new IllegalArgumentException(Text.TOO_LONG);
    }
    if (isVerbatim(column)) {
      String field = new String(buffer, offset, length);
      String bare = quoted || !hasQuotes ? field : unquote(field.trim());
      setVerbatim(column, dialect.keepsBlanks() && bare.equals(field.trim()) ? field : bare);
    }
    if (!isNumeric(column)
        || !setNumber(column, Numbers.parse(buffer, offset, offset + length, decimalMark))) {
      putText(column, new String(buffer, offset, length), quoted);
    }
  }

  private void putText(int column, String field, boolean quoted) {
    if (column >= Columns.MAX) {
      throw new IllegalArgumentException("it has more than " + Columns.MAX + " fields, the limit");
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
      setNumber(column, Numbers.parse(text, decimalMark));
    }
    setText(column, text);
  }

  /** After a blank, as in {@code "x", "y"}, the parser takes quotes for part of the field. */
  private static String unquote(String text) {
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1) : text;
  }

  /** Tells whether the text has ended inside quotes. */
  boolean isUnclosed() {
    return unclosed;
  }

  private IOException unclosedQuote() {
    unclosed = true;
    return new QuoteFault("line " + line() + ": a quote is opened and never closed");
  }

  private IOException explain(CsvParseException failure) {
    return switch (failure.getCause()) {
      case Error error -> throw error;
      case IllegalArgumentException limit ->
          new IOException("line " + line() + ": " + limit.getMessage());
      case RuntimeException other when !(other instanceof CsvParseException) -> throw failure;
      case null, default ->
          new QuoteFault(
              "line %s, field %s: text follows a closing quote, or the field is longer than %s characters"
                  .formatted(line(), count + 1, Text.MAX_LINE));
    };
  }

  private final class Handler extends CsvCallbackHandler<Boolean> {
    @Override
    protected void beginRecord(long startingLine) {
      beginAt(startingLine + linesTaken);
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      CsvRecords.this.addField(buffer, offset, length, quoted);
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
  }
}
