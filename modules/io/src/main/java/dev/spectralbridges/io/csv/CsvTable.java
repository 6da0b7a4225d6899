package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.cell.Amount;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records of delimited text or of a sheet, less its titles, comments and blank lines. */
public final class CsvTable implements Records {
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private final CsvLayout layout;
  private final Dialect dialect;
  private final boolean keepsEmptyRows;
  private final List<String> notices;
  private final CellCursor records;
  private final Fields fields;
  private NumberStyle style = NumberStyle.PLAIN;
  private int[] needed = new int[0];
  private int[] spelled = new int[0];
  private boolean groupingNoted;

  /**
   * Whether the cursor stands on a row that waits for the empty rows above it, or has passed the
   * last.
   */
  private boolean rowWaits;

  private boolean ended;
  private long emptyRows;
  private long emptyLine;

  /** Of the empty rows, the blank lines at their end, which are rows only if another follows. */
  private long blankLines;

  private long firstEmpty;
  private long firstComment;
  private String lastRowStart = "";
  private long lastLine;

  /** Finds the table among the first rows. */
  public CsvTable(CsvSample sample, Selection selection, List<String> notices) throws IOException {
    dialect = sample.dialect();
    layout = CsvLayout.of(sample, selection, dialect, notices);
    keepsEmptyRows = !selection.missing().isError() && !selection.missing().keeps();
    this.notices = notices;
    records = sample.all().open();
    fields = new Fields(layout.columns().count());
  }

  @Override
  public Columns columns() {
    return layout.columns();
  }

  @Override
  public List<Fields> sample(Roles roles) {
    List<Fields> sample = new ArrayList<>();
    for (CsvSample.Row row :
        layout.rows().subList(0, Math.min(SAMPLE_ROWS, layout.rows().size()))) {
      Fields values = new Fields(columns().count()).at(row.line());
      for (int column = 0; column < columns().count(); column++) {
        values.setNumber(column, Numbers.parse(row.cell(column), '.'));
        if (Double.isNaN(values.number(column))) {
          values.set(column, Fields.Type.CELL, row.cell(column));
        }
      }
      sample.add(values);
    }
    return sample;
  }

  @Override
  public Storage start(Roles roles, int[] numeric) throws IOException {
    style = NumberStyle.of(layout, numeric, dialect.decimalMark(), notices);
    needed = roles.needed();
    spelled = roles.spelled();
    records.select(numeric, style.decimalMark(), spelled);
    BitSet others = new BitSet();
    for (int column : roles.features()) {
      others.set(column, !roles.isCategory(column));
    }
    for (int column : numeric) {
      others.clear(column);
    }
    records.parseAhead(others.nextSetBit(0));
    return Storage.TEXT;
  }

  @Override
  public long likelyRows() {
    return records.likelyRows();
  }

  @Override
  public @Nullable Fields next() throws IOException {
    if (!rowWaits && !ended) {
      advance();
    }
    if (emptyRows > 0) {
      emptyRows--;
      fields.clear();
      return fields.at(emptyLine++);
    }
    if (ended) {
      return null;
    }
    rowWaits = false;
    layout.checkWidth(records);
    fields.setNumbers(records.numbers);
    if (records.parsed < needed.length) {
      copyTexts();
    }
    for (int column : spelled) {
      fields.spell(column, records.decodedText(column));
    }
    lastRowStart = records.text(0);
    lastLine = records.line();
    return fields.at(lastLine);
  }

  private void copyTexts() {
    for (int column : needed) {
      NumberList list = records.list(column);
      if (list != null) {
        fields.setList(column, list);
      } else if (!records.hasNumber(column)) {
        fields.set(column, Fields.Type.CELL, records.text(column));
      }
    }
  }

  /** Moves to the next row that holds something, and counts the empty ones on the way. */
  private void advance() throws IOException {
    blankLines = 0;
    while (!rowWaits && !ended) {
      if (!layout.next(records)) {
        ended = true;
      } else if (records.parsed == 0 && records.isBlankFrom(0)) {
        // Unlike a blank line, a record of the table's width may be a row of missing values.
        if (Math.max(1, records.count) == columns().count()) {
          emptyLine = emptyRows++ == 0 ? records.line() : emptyLine;
          blankLines = columns().count() == 1 && !records.startsQuoted ? blankLines + 1 : 0;
        }
      } else if (layout.isComment(records)) {
        firstComment = firstComment == 0 ? records.line() : firstComment;
      } else {
        rowWaits = true;
      }
    }
    if (ended && blankLines > 0) {
      emptyRows -= blankLines;
      if (keepsEmptyRows) {
        notices.add("blank lines after the last row are not read as missing values: " + blankLines);
      }
    }
    firstEmpty = firstEmpty == 0 && emptyRows > 0 ? emptyLine : firstEmpty;
    if (ended) {
      tell();
    }
    emptyRows = keepsEmptyRows ? emptyRows : 0;
  }

  private void tell() {
    if (firstEmpty > 0 && !keepsEmptyRows) {
      notices.add(
          "empty rows are skipped and get no label, unless --missing is given; the first is on line"
              + " "
              + firstEmpty);
    } else if (emptyRows > 0) {
      notices.add(
          "the empty rows from line %s on count as rows; if they only pad the table, use --ignore-lines %s-%s"
              .formatted(emptyLine, emptyLine, records.line() - 1));
    }
    if (firstComment > 0) {
      notices.add("comments among the rows are skipped; the first is on line " + firstComment);
    }
    if (TOTALS.contains(lastRowStart.toLowerCase(Locale.ROOT))) {
      notices.add(
          "line %s is read as a point; if it holds totals, use --ignore-lines %s"
              .formatted(lastLine, lastLine));
    }
  }

  @Override
  public double parse(String cell, int column, long line) {
    double value = Numbers.parse(cell, style.decimalMark());
    if (Double.isNaN(value)) {
      value = style.parseGrouped(cell, column);
      if (Double.isFinite(value) && !groupingNoted) {
        notices.add(
            "numbers such as %s on line %s are read with thousands separators"
                .formatted(Cells.quote(cell), line));
        groupingNoted = true;
      }
    }
    return value;
  }

  @Override
  public double parse(Amount amount, int column, long line) {
    return style.decimalMark() == '.'
        ? Records.super.parse(amount, column, line)
        : parse(amount.digits(), column, line);
  }

  @Override
  public String whyNoNumber(String cell, long line, String advice) {
    if (NumberStyle.isAmbiguous(Amount.bare(cell))) {
      return NumberStyle.ambiguity(cell) + "; " + NumberStyle.ADVICE;
    }
    String unlike =
        Cells.quote(cell) + " is not a plain number like 1234" + style.decimalMark() + "5; ";
    if (style.fitsOtherMark(cell)) {
      return unlike + "correct it, or " + NumberStyle.ADVICE;
    }
    if (Cells.kind(cell) == Cells.Kind.NUMBER) {
      return unlike + advice;
    }
    String firstLine =
        columns().haveNames()
            ? "; if the line holds no data, use --ignore-lines " + line
            : "; if the line holds names, use --header yes";
    return Records.super.whyNoNumber(
        cell, line, advice + (line == layout.rows().getFirst().line() ? firstLine : ""));
  }

  @Override
  public String adviceWithoutNumbers() {
    CsvSample.Row first = layout.rows().getFirst();
    return ": line %s has %s; if fields are not separated by commas, semicolons, tabs or blanks, use --separator"
        .formatted(first.line(), Cells.quote(first.cell(0)));
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
