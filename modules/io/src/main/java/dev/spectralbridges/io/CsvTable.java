package dev.spectralbridges.io;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the features of CSV text in one pass. The first rows decide which columns are numeric. The
 * columns that they leave out as text or empty are watched to the end, so that a column of numbers
 * is never dropped for how it starts.
 */
final class CsvTable {
  private static final int ROWS_FOR_A_COUNTER = 20;
  private static final Set<String> TOTALS = Set.of("total", "totals", "grand total", "sum");

  private record Watched(int column, Tally tally) {}

  private final CsvLayout layout;
  private final Columns columns;
  private final List<String> notices;
  private final List<Watched> watched = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  private final int classColumn;
  private final int weightColumn;
  private final int[] features;

  /** The features, then the weights if there are any. */
  private final int[] parsed;

  private final char decimalMark;
  private final Classes classes = new Classes();
  private final Weights weights = new Weights();

  private CsvTable(CsvLayout layout, Selection selection, List<String> notices) throws IOException {
    this.layout = layout;
    this.notices = notices;
    columns = layout.columns();
    classColumn = columns.classColumn(selection);
    weightColumn = columns.weightColumn(selection);
    int[] candidates = columns.features(selection);
    features = columns.areChosenBy(selection) ? candidates : keepNumeric(candidates);
    parsed = Arrays.copyOf(features, features.length + (weightColumn < 0 ? 0 : 1));
    Arrays.fill(parsed, features.length, parsed.length, weightColumn);
    decimalMark = DecimalMark.of(layout, parsed, notices);
  }

  static Table read(Source source, Selection selection) throws IOException {
    List<String> notices = new ArrayList<>();
    Text text = new Text(source, notices);
    CsvLayout layout = CsvLayout.of(CsvSample.of(text), selection, notices);
    return new CsvTable(layout, selection, notices).read(text);
  }

  private int[] keepNumeric(int[] candidates) {
    int kept = 0;
    for (int column : candidates) {
      String name = columns.name(column);
      if (ColumnNames.isId(name) || (ColumnNames.isCounter(name) && layout.countsRows(column))) {
        ids.add(name);
      } else if (!Tally.of(layout.rows(), column).isNumeric()) {
        watched.add(new Watched(column, new Tally()));
      } else {
        candidates[kept++] = column;
        if (ColumnNames.isClass(name)) {
          noteDoubtfulFeature(column, "if it holds classes, use --truth or --ignore");
        } else if (ColumnNames.isDate(name)) {
          noteDoubtfulFeature(column, "if its dates should not count, use --ignore");
        } else if (layout.rows().size() >= ROWS_FOR_A_COUNTER && layout.countsRows(column)) {
          noteDoubtfulFeature(column, "if it only counts the rows, use --ignore");
        }
      }
    }
    return Arrays.copyOf(candidates, kept);
  }

  private void noteDoubtfulFeature(int column, String advice) {
    notices.add(columns.describe(column) + " is used as a feature; " + advice);
  }

  private Table read(Text text) throws IOException {
    if (features.length == 0) {
      throw noFeatures();
    }
    boolean[] numeric = new boolean[columns.count()];
    for (int column : parsed) {
      numeric[column] = true;
    }
    List<String> names = new ArrayList<>();
    for (int column : features) {
      names.add(columns.name(column));
    }
    CsvRecords records = new CsvRecords(text, layout.separator(), decimalMark, numeric);
    try (MatrixBuilder builder = Matrix.builder(features.length, 0)) {
      readRows(records, builder);
      reportLeftOut();
      int @Nullable [] numbered = classColumn < 0 ? null : classes.numbered();
      double[] rowWeights =
          weightColumn < 0 ? null : weights.finish(columns.describe(weightColumn));
      Matrix matrix = builder.build();
      return new Table(
          columns.haveNames() ? matrix.withColumnNames(names) : matrix,
          numbered,
          rowWeights,
          notices);
    }
  }

  private void readRows(CsvRecords records, MatrixBuilder builder) throws IOException {
    double[] row = new double[features.length];
    long emptyRow = 0;
    boolean emptyRowNoted = false;
    String lastRowStart = "";
    long lastLine = 0;
    layout.skipToData(records);
    do {
      if (records.parsed() == 0 && records.isBlank()) {
        // Unlike a blank line, a record of the table's width may be a row of missing values.
        if (emptyRow == 0 && Math.max(1, records.count()) == columns.count()) {
          emptyRow = records.line();
        }
        continue;
      }
      if (emptyRow > 0 && !emptyRowNoted) {
        notices.add("empty rows are skipped and get no label; the first is on line " + emptyRow);
        emptyRowNoted = true;
      }
      readRow(records, row);
      builder.add(row);
      lastRowStart = records.text(0);
      lastLine = records.line();
    } while (records.next());
    if (TOTALS.contains(lastRowStart.toLowerCase(Locale.ROOT))) {
      notices.add("line " + lastLine + " is read as a point; if it holds totals, remove it");
    }
  }

  private void readRow(CsvRecords record, double[] row) throws IOException {
    layout.checkWidth(record);
    for (int i = 0; i < row.length; i++) {
      row[i] = record.number(features[i]);
    }
    if (record.parsed() < parsed.length) {
      for (int column : parsed) {
        if (!record.hasNumber(column)) {
          throw notANumber(record.line(), column, record.text(column));
        }
      }
    }
    if (weightColumn >= 0 && !weights.add(record.number(weightColumn))) {
      throw badCell(record.line(), weightColumn, record.number(weightColumn) + " is negative");
    }
    for (Watched other : watched) {
      other.tally.add(record.text(other.column), record.line());
    }
    if (classColumn >= 0) {
      classes.add(CsvClasses.label(record, classColumn));
    }
  }

  private void reportLeftOut() throws IOException {
    List<String> texts = new ArrayList<>();
    List<String> empty = new ArrayList<>();
    for (Watched other : watched) {
      if (other.tally.isNumeric()) {
        throw notANumber(other.tally.firstOtherLine(), other.column, other.tally.firstOther());
      }
      (other.tally.isEmpty() ? empty : texts).add(columns.name(other.column));
    }
    noteLeftOut(ids, "an id or index");
    noteLeftOut(texts, "text");
    noteLeftOut(empty, "empty");
  }

  private void noteLeftOut(List<String> names, String reason) {
    if (!names.isEmpty()) {
      String noun = names.size() == 1 ? "column " : "columns ";
      notices.add("left out as " + reason + ": " + noun + Columns.list(names));
    }
  }

  private IOException notANumber(long line, int column, String cell) {
    String problem;
    if (Cells.isMissing(cell)) {
      problem = "the value is missing" + (cell.isEmpty() ? "" : " (" + Cells.quote(cell) + ")");
    } else if (Double.isInfinite(Numbers.parse(cell, decimalMark))
        || cell.matches("(?i)[-+]?inf(inity)?")) {
      problem = Cells.quote(cell) + " is not a finite number";
    } else if (Cells.kind(cell) == Cells.Kind.NUMBER) {
      problem =
          "%s is not a plain number like 1234%s5 (no thousands separators, signs of units or mixed"
                  .formatted(Cells.quote(cell), decimalMark)
              + " decimal marks)";
    } else {
      problem = Cells.quote(cell) + " is not a number";
    }
    return badCell(line, column, problem);
  }

  private IOException badCell(long line, int column, String problem) {
    String advice =
        column == weightColumn ? Weights.RULE : "correct it, or leave the column out with --ignore";
    return new IOException(
        "line %s, %s: %s; %s".formatted(line, columns.describe(column), problem, advice));
  }

  private IOException noFeatures() {
    CsvSample.Row first = layout.rows().getFirst();
    if (watched.isEmpty()) {
      String hint = ids.isEmpty() ? "" : "; ids are used only if they are named with --columns";
      return new IOException("no column is left to cluster" + hint);
    }
    return new IOException(
        "no column holds numbers: line %s has %s; fields must be separated by commas, semicolons"
                .formatted(first.line(), Cells.quote(first.cell(watched.getFirst().column)))
            + " or tabs");
  }
}
