package dev.spectralbridges.io;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the records of CSV text. Fields of numeric columns are parsed in the parser's own
 * buffer; only the others, and those that fail to parse, become strings.
 */
final class CsvRecords extends CsvCallbackHandler<Boolean> {
  private static final int MAX_FIELD = 1 << 24;

  private final Iterator<Boolean> parser;
  private final char decimalMark;
  private final boolean[] numeric;
  private final double[] numbers;
  private @Nullable String[] texts;
  private int count;
  private int parsed;
  private long line;

  /** Reads every field as text. */
  CsvRecords(Reader text, char separator) {
    this(text, separator, '.', new boolean[0]);
  }

  CsvRecords(Reader text, char separator, char decimalMark, boolean[] numeric) {
    this.decimalMark = decimalMark;
    this.numeric = numeric;
    numbers = new double[numeric.length];
    texts = new @Nullable String[numeric.length + 16];
    parser =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(MAX_FIELD)
            .build(this, text)
            .iterator();
  }

  /** Moves to the next record, which may be blank. Returns false at {@link Text#END}. */
  boolean next() throws IOException {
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
    String lastText = count == 0 || parsed == count ? "" : text(count - 1);
    if (lastText.isEmpty() || lastText.charAt(lastText.length() - 1) != Text.END) {
      return true;
    }
    if (count > 1 || lastText.length() > 1) {
      throw unclosedQuote();
    }
    return false;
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
    return column < numeric.length && numeric[column] && Double.isFinite(numbers[column]);
  }

  double number(int column) {
    return numbers[column];
  }

  /** Returns the trimmed text of a field, or nothing if it was parsed as a number. */
  String text(int column) {
    String text = hasNumber(column) ? null : texts[column];
    return text == null ? "" : text;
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
    line = startingLine;
    count = 0;
    parsed = 0;
  }

  @Override
  protected void addField(char[] buffer, int offset, int length, boolean quoted) {
    int column = count++;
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
      throw new IllegalArgumentException("it has more than " + Columns.MAX + " fields");
    }
    if (column == texts.length) {
      texts = Arrays.copyOf(texts, 2 * column);
    }
    String text = Cells.trim(field);
    // After a blank, as in `"x", "y"`, the parser takes quotes for part of the field.
    if (!quoted && text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
      text = text.substring(1, text.length() - 1);
      if (column < numeric.length && numeric[column]) {
        numbers[column] = Numbers.parse(text, decimalMark);
        parsed += hasNumber(column) ? 1 : 0;
      }
    }
    texts[column] = text;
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

  private IOException unclosedQuote() {
    return new IOException("line " + line + ": a quote is opened and never closed");
  }

  private IOException explain(CsvParseException failure) {
    return switch (failure.getCause()) {
      case Error error -> throw error;
      case IllegalArgumentException limit ->
          new IOException("line " + line + ": " + limit.getMessage());
      case CsvParseException _ ->
          new IOException(
              "line %s, field %s: text follows a closing quote, or the field is longer than %s"
                      .formatted(line, count + 1, MAX_FIELD)
                  + " characters; look for a stray quote");
      case null, default -> throw failure;
    };
  }
}
