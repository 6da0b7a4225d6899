package dev.spectralbridges.io.source;

import java.nio.charset.Charset;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Whatever is null is found from its content.
 *
 * @param separator between fields; {@link #BLANKS} stands for any run of spaces and tabs
 * @param decimalMark a point or a comma
 * @param encoding serves if the file has no byte-order mark
 * @param header whether the table's first line holds names
 * @param ignoredLines tells which lines, counted from 1, are no part of the table
 * @param sheet the name of a workbook's sheet, or its position from 1
 * @param entry the name of a file or an array in a zip archive, or the key of the rows in JSON
 * @param keepsBlanks whether text that is carried keeps the blanks around an unquoted field
 */
public record Dialect(
    @Nullable Character separator,
    @Nullable Character decimalMark,
    @Nullable Charset encoding,
    @Nullable Boolean header,
    @Nullable LongPredicate ignoredLines,
    @Nullable Quoting quoting,
    @Nullable String sheet,
    @Nullable String entry,
    boolean keepsBlanks) {
  /** How a field that holds a separator or a quote is written. */
  public enum Quoting {
    /** In quotes, with its own quotes doubled, as RFC 4180 has it. */
    DOUBLE,
    /** In quotes, with a backslash before its own, as Spark and R write it. */
    BACKSLASH,
    /** Not at all: a quote is a character like any other. */
    NONE
  }

  /** The separator of tables that are aligned with spaces or tabs. */
  public static final char BLANKS = ' ';

  /** Leaves everything to be found. */
  public static final Dialect DETECTED = new Dialect(null, null, null, null, null);

  /** Leaves the quoting, the sheet and the entry to be found. */
  public Dialect(
      @Nullable Character separator,
      @Nullable Character decimalMark,
      @Nullable Charset encoding,
      @Nullable Boolean header,
      @Nullable LongPredicate ignoredLines) {
    this(separator, decimalMark, encoding, header, ignoredLines, null, null, null, false);
  }

  public Dialect with(@Nullable Character otherSeparator, Quoting otherQuoting) {
    return new Dialect(
        otherSeparator,
        decimalMark,
        encoding,
        header,
        ignoredLines,
        otherQuoting,
        sheet,
        entry,
        keepsBlanks);
  }

  /** Returns the dialect of the file that the entry has chosen. */
  public Dialect withoutEntry() {
    return new Dialect(
        separator, decimalMark, encoding, header, ignoredLines, quoting, sheet, null, keepsBlanks);
  }

  public boolean ignores(long line) {
    return ignoredLines != null && ignoredLines.test(line);
  }
}
