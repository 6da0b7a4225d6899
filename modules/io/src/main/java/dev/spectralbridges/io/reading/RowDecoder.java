package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.cell.Amount;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.ListText;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.table.LeftOut.Reason;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.PendingRows;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Weights;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the fields of a row into the values of its slots, and refuses what is no number. */
final class RowDecoder {
  private final Records records;
  private final FeaturePlan plan;
  private final Missing missing;
  private final CellFaults faults;
  private final int weightColumn;
  private final @Nullable PendingRows pending;

  /** The current row, unless the values go to the pending rows. */
  final double[] row;

  private long emptyCategories;

  /** For each column that is written with signs, its unit and how its first such cell was read. */
  private final Map<Integer, String> units = new HashMap<>();

  private final Map<Integer, String> amounts = new TreeMap<>();

  RowDecoder(
      Records records,
      FeaturePlan plan,
      Missing missing,
      int weightColumn,
      @Nullable PendingRows pending) {
    this.records = records;
    this.plan = plan;
    this.missing = missing;
    this.weightColumn = weightColumn;
    this.pending = pending;
    faults = new CellFaults(records, weightColumn);
    row = new double[pending == null ? plan.slots() : 0];
  }

  /** Decodes the features, and returns false if the row is to be skipped for want of a category. */
  boolean decode(Fields fields) throws IOException {
    if (!plan.categories.isEmpty() || !plan.lists.isEmpty()) {
      Arrays.fill(row, 0);
    }
    int[] singles = plan.singles;
    int[] slots = plan.singleSlots;
    for (int i = 0; i < singles.length; i++) {
      double value = fields.number(singles[i]);
      put(
          slots[i],
          Double.isFinite(value) ? value : single(fields, singles[i], !missing.isError()));
    }
    for (FeaturePlan.ListColumn list : plan.lists) {
      putList(fields, list);
    }
    for (FeaturePlan.Watched late : plan.watched) {
      boolean number = late.tally().add(fields, late.column());
      if (late.slot() >= 0) {
        put(late.slot(), number ? single(fields, late.column(), true) : Double.NaN);
      }
    }
    boolean complete = true;
    for (Map.Entry<Integer, Categories> column : plan.categories.entrySet()) {
      complete &= putCategory(fields, column.getKey(), column.getValue());
    }
    return complete || !missing.skips();
  }

  /** Returns the row's weight, which is NaN if the row is to be skipped for want of one. */
  double weight(Fields fields) throws IOException {
    double weight = weightColumn < 0 ? 1 : single(fields, weightColumn, missing.skips());
    if (weight < 0) {
      throw faults.at(fields.line(), weightColumn, -1, weight + " is negative; " + Weights.RULE);
    }
    return weight;
  }

  private void put(int slot, double value) {
    if (pending == null) {
      row[slot] = value;
    } else {
      pending.put(slot, value);
    }
  }

  /** Reads a field that may not be a plain number. */
  private double single(Fields fields, int column, boolean mayBeMissing) throws IOException {
    double value = fields.number(column);
    if (Double.isFinite(value)) {
      return value;
    }
    if (Double.isInfinite(value)) {
      throw faults.infinite(fields.line(), column, -1, fields.text(column));
    }
    if (fields.type(column) == Fields.Type.LIST || fields.type(column) == Fields.Type.OTHER) {
      throw faults.at(fields.line(), column, -1, "the value is not a single number");
    }
    String cell = fields.cell(column);
    if (mayBeMissing && Cells.isMissing(cell)) {
      return Double.NaN;
    }
    value = plan.booleans.get(column) ? Cells.truthValue(cell) : Double.NaN;
    value = Double.isNaN(value) ? records.parse(cell, column, fields.line()) : value;
    value = Double.isNaN(value) ? parseAmount(cell, column, fields.line()) : value;
    if (!Double.isFinite(value)) {
      throw faults.notANumber(fields.line(), column, cell);
    }
    return value;
  }

  /**
   * Reads $1,200, 12% or (91.0). One column cannot mix signs, since they stand for unlike units.
   */
  private double parseAmount(String cell, int column, long line) throws IOException {
    Amount amount = Amount.of(cell);
    double value = amount == null ? Double.NaN : records.parse(amount, column, line);
    if (amount == null || Double.isNaN(value)) {
      return Double.NaN;
    }
    String first = amount.unit().isEmpty() ? "" : units.computeIfAbsent(column, _ -> amount.unit());
    if (!first.equals(amount.unit())) {
      throw faults.at(
          line,
          column,
          -1,
          Cells.quote(cell)
              + " is not in "
              + first
              + ", as those above it are; convert the column to one unit");
    }
    amounts.computeIfAbsent(
        column, _ -> Cells.quote(cell) + " as " + Numbers.format(amount.of(value)));
    return amount.of(value);
  }

  private void putList(Fields fields, FeaturePlan.ListColumn list) throws IOException {
    int column = list.column();
    NumberList values = fields.list(column);
    if (fields.type(column) != Fields.Type.LIST) {
      boolean text =
          fields.type(column) != Fields.Type.OTHER && Double.isNaN(fields.number(column));
      if (text && Cells.isMissing(fields.cell(column))) {
        values.clear();
      } else {
        ListText.Result result =
            text ? ListText.parse(fields.cell(column), values) : ListText.Result.TEXT;
        if (result != ListText.Result.LIST) {
          throw faults.notAList(fields, column, result == ListText.Result.SHORTENED);
        }
      }
    }
    if (values.length() == 0) {
      if (missing.isError()) {
        throw faults.missing(fields.line(), column, 0, "");
      }
      for (int i = 0; i < list.length(); i++) {
        put(list.slot() + i, Double.NaN);
      }
    } else if (values.length() != list.length()) {
      throw faults.at(
          fields.line(),
          column,
          -1,
          "the list has %s values, but %s are expected".formatted(values.length(), list.length()));
    }
    for (int i = 0; i < values.count(); i++) {
      double value = values.value(i);
      if (Double.isInfinite(value)) {
        throw faults.infinite(fields.line(), column, values.index(i), Double.toString(value));
      }
      if (Double.isNaN(value) && missing.isError()) {
        throw faults.missing(fields.line(), column, values.index(i), "");
      }
      put(list.slot() + values.index(i), value);
    }
  }

  private boolean putCategory(Fields fields, int column, Categories values) throws IOException {
    String value = Cells.canonical(fields.text(column));
    if (value.isEmpty()) {
      if (fields.type(column) == Fields.Type.LIST || fields.type(column) == Fields.Type.OTHER) {
        throw faults.at(fields.line(), column, -1, "a category must be a single value");
      }
      if (missing.isError()) {
        throw faults.missing(fields.line(), column, -1, "");
      }
      emptyCategories++;
      return false;
    }
    int slot = values.slot(value, fields.line(), () -> plan.take(1));
    if (slot >= 0) {
      put(slot, 1);
    } else if (!values.areKnown() && !values.guessed) {
      throw faults.at(
          fields.line(),
          column,
          -1,
          "there are more than "
              + Categories.MOST
              + " categories, the limit; leave the column out, or group its values");
    }
    return true;
  }

  /** Settles the columns that were watched, and tells what was met on the way. */
  void finish(Roles roles, List<String> notices) throws IOException {
    for (FeaturePlan.Watched late : plan.watched) {
      Tally tally = late.tally();
      int column = late.column();
      switch (tally.content()) {
        case NUMBERS -> {
          if (late.slot() >= 0 && tally.firstTextLine() < 0) {
            roles.takeIn(column);
          } else if (missing.isError() || tally.firstTextLine() < 0) {
            throw faults.notANumber(tally.firstOtherLine(), column, tally.firstOther());
          } else {
            throw faults.notANumber(tally.firstTextLine(), column, tally.firstText());
          }
        }
        case LISTS ->
            throw faults.at(
                tally.firstOtherLine(),
                column,
                -1,
                "there is no list here, and the column's lists start far down; move a row that has"
                    + " one to the top, or leave the column out with --ignore");
        case NOTHING -> {}
        default -> roles.leaveOut(column, Reason.TEXT);
      }
    }
    plan.categories.forEach(
        (column, values) -> {
          values.tell(records, column, missing.keeps(), notices);
          if (values.overflows) {
            roles.leaveOut(column, Reason.TEXT);
          }
        });
    if (!amounts.isEmpty()) {
      notices.add(
          "numbers with signs are read, such as "
              + String.join(", ", amounts.values().stream().limit(3).toList()));
    }
    if (emptyCategories > 0 && !missing.skips()) {
      notices.add(
          "missing categories "
              + (missing.keeps()
                  ? "are filled in from similar rows: "
                  : "count as none of the categories: ")
              + emptyCategories);
    }
  }
}
