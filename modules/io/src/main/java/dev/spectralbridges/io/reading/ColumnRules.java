package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.table.ColumnNames;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.LeftOut.Reason;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Decides by a column's name and first values whether it is an id, a counter, text or a feature.
 */
final class ColumnRules {
  private static final int ROWS_FOR_A_COUNTER = 20;

  /** What spreadsheets count for the days from 2000 to 2039. */
  private static final int FIRST_DAY = 36_526;

  private static final int LAST_DAY = 51_135;
  private static final int DAY_OF_1970 = 25_569;

  private final Records records;
  private final Columns columns;
  private final Roles roles;
  private final Selection selection;
  private final List<Fields> sample;
  private final List<String> notices;

  ColumnRules(
      Records records,
      Roles roles,
      Selection selection,
      List<Fields> sample,
      List<String> notices) {
    this.records = records;
    columns = records.columns();
    this.roles = roles;
    this.selection = selection;
    this.sample = sample;
    this.notices = notices;
  }

  /** Leaves out what is no feature, unless the user or a model has named the features. */
  void apply() throws IOException {
    if (roles.areChosen()) {
      for (int column : roles.features()) {
        if (sample.stream().anyMatch(row -> row.type(column) == Fields.Type.DURATION)) {
          notices.add("the durations of " + columns.describe(column) + " are read as seconds");
        }
      }
      return;
    }
    for (int column : roles.features()) {
      if (!roles.isCategory(column)) {
        judge(column);
      }
    }
    int[] quoted = roles.leftOutAs(Reason.NUMBERS_AS_TEXT);
    if (quoted.length > 0 && Arrays.stream(roles.features()).allMatch(roles::isCategory)) {
      notices.add("all numbers are stored as text, and are read as numbers");
      Arrays.stream(quoted).forEach(roles::takeIn);
    }
  }

  private void judge(int column) throws IOException {
    String name = columns.name(column);
    Tally tally = Tally.of(sample, column);
    Tally.Content content = tally.content();
    Reason declared =
        ColumnNames.isId(name) || isCounter(column) ? Reason.ID : columns.declared(column);
    boolean speaksForItself =
        declared != Reason.ID && content != Tally.Content.NUMBERS && content != Tally.Content.LISTS;
    if (declared != null
        && !speaksForItself
        && !(declared == Reason.BOOLEAN && selection.booleans())) {
      roles.leaveOut(column, declared);
      return;
    }
    boolean words = content == Tally.Content.TEXT || content == Tally.Content.QUOTED_NUMBERS;
    if (words
        && selection.unnamed() == Selection.Unnamed.CATEGORIES
        && !ColumnNames.isClass(name)
        && repeats(column)) {
      roles.guessCategory(column);
      return;
    }
    switch (content) {
      case NUMBERS -> noteDoubts(column);
      case LISTS -> {}
      case BOOLEANS -> {
        if (!selection.booleans()) {
          roles.leaveOut(column, Reason.BOOLEAN);
        }
      }
      case BROKEN_LISTS ->
          throw new IOException(
              "%s: %s starts a list of numbers that never ends; quote lists that hold the separator, and save them whole, or use --ignore"
                  .formatted(
                      records.place(tally.firstTextLine(), column, -1),
                      Cells.quote(tally.firstText())));
      case QUOTED_NUMBERS -> roles.leaveOut(column, Reason.NUMBERS_AS_TEXT);
      case RAGGED_LISTS -> roles.leaveOut(column, Reason.UNEQUAL_LISTS);
      case DURATIONS -> roles.leaveOut(column, Reason.DURATION);
      case OTHER -> roles.leaveOut(column, Reason.NOT_NUMERIC);
      case TEXT, NOTHING -> {
        if (content == Tally.Content.TEXT || records.laterListLength(column) == 0) {
          roles.leaveOut(column, content == Tally.Content.TEXT ? Reason.TEXT : Reason.EMPTY);
          if (!tally.isTyped()) {
            roles.watch(column);
          }
        }
      }
    }
  }

  /** Tells whether a column's values come twice or more on average, as names and dates do not. */
  private boolean repeats(int column) {
    List<String> values =
        sample.stream()
            .map(row -> Cells.trim(row.text(column)))
            .filter(value -> !value.isEmpty())
            .toList();
    return 2 * Set.copyOf(values).size() <= values.size();
  }

  /** An index stays one when rows are shuffled, dropped or put together from several tables. */
  private boolean isCounter(int column) {
    String name = columns.name(column);
    boolean secondLevel =
        column > 0
            && name.equals("Unnamed: " + column)
            && ColumnNames.isUnnamed(columns.name(column - 1))
            && roles.isLeftOutAs(column - 1, Reason.ID);
    if (!secondLevel && !ColumnNames.isCounter(name) && !ColumnNames.isSerial(name)) {
      return false;
    }
    long[] values = wholeNumbers(column);
    if (values.length == 0) {
      return false;
    }
    boolean distinct = Arrays.stream(values).distinct().count() == values.length;
    boolean telling =
        ColumnNames.isIndex(name)
            || ColumnNames.isId(name.replaceFirst("[#.]$", ""))
            || values.length >= ROWS_FOR_A_COUNTER;
    return secondLevel
        || countsRows(values)
        || (telling
            && (distinct || (ColumnNames.isCounter(name) && 2 * steps(values) > values.length)));
  }

  private void noteDoubts(int column) {
    String name = columns.name(column);
    long[] values = wholeNumbers(column);
    if (ColumnNames.isClass(name)) {
      roles.noteDoubtfulFeature(column, "if it holds classes, use --truth or --ignore", notices);
    } else if (ColumnNames.isDate(name)) {
      roles.noteDoubtfulFeature(column, "if its dates should not count, use --ignore", notices);
    } else if (values.length > 0
        && (ColumnNames.isIndex(name)
            || (values.length >= ROWS_FOR_A_COUNTER && steps(values) == values.length - 1))) {
      roles.noteDoubtfulFeature(column, "if it only counts the rows, use --ignore", notices);
    } else if (values.length > 0
        && Arrays.stream(values).allMatch(day -> day >= FIRST_DAY && day <= LAST_DAY)) {
      roles.noteDoubtfulFeature(column, "if it holds spreadsheet dates, use --ignore", notices);
    } else if (values.length > 0
        && Arrays.stream(values)
            .allMatch(
                time ->
                    time / 86_400_000 + DAY_OF_1970 >= FIRST_DAY
                        && time / 86_400_000 + DAY_OF_1970 <= LAST_DAY)) {
      roles.noteDoubtfulFeature(
          column,
          "if it holds times in milliseconds, as pandas writes them in JSON, use --ignore",
          notices);
    }
  }

  /** Returns the values that a column has in the sample if all are whole numbers, or else none. */
  private long[] wholeNumbers(int column) {
    long[] values = new long[sample.size()];
    int count = 0;
    for (Fields row : sample) {
      double value = row.number(column);
      if (value == Math.rint(value)) {
        values[count++] = (long) value;
      } else if (!Double.isNaN(value) || !Cells.isMissing(row.cell(column))) {
        return new long[0];
      }
    }
    return Arrays.copyOf(values, count);
  }

  private static boolean countsRows(long[] values) {
    return values.length > 1
        && (values[0] == 0 || values[0] == 1)
        && steps(values) == values.length - 1;
  }

  /** Counts the values that are one more than the value before. */
  private static long steps(long[] values) {
    return IntStream.range(1, values.length).filter(i -> values[i] == values[i - 1] + 1).count();
  }
}
