package dev.spectralbridges.io.reading;

import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.Numbers;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Records;
import dev.spectralbridges.io.table.Weights;
import java.io.IOException;

/** Words the errors about single fields: the place, the cause, and what settles it. */
record CellFaults(Records records, int weightColumn) {
  private static final String CORRECT = "correct it, or leave the column out with --ignore";

  IOException notANumber(long line, int column, String cell) {
    if (Cells.isMissing(cell)) {
      return missing(line, column, -1, cell);
    }
    if (Double.isInfinite(Numbers.parse(cell, '.')) || cell.matches("(?i)[-+]?inf(inity)?")) {
      return infinite(line, column, -1, cell);
    }
    return at(
        line,
        column,
        -1,
        records.whyNoNumber(cell, line, column == weightColumn ? Weights.RULE : CORRECT));
  }

  IOException missing(long line, int column, int index, String cell) {
    String spelling = cell.isEmpty() ? "" : " (" + Cells.quote(cell) + ")";
    return at(
        line,
        column,
        index,
        "the value is missing"
            + spelling
            + "; "
            + (column == weightColumn ? Weights.RULE : Missing.ADVICE));
  }

  IOException infinite(long line, int column, int index, String cell) {
    return at(
        line,
        column,
        index,
        Cells.quote(cell)
            + " is not a finite number; "
            + (column == weightColumn ? Weights.RULE : CORRECT));
  }

  IOException notAList(Fields row, int column, boolean shortened) {
    return at(
        row.line(),
        column,
        -1,
        shortened
            ? "the list was shortened with \"...\" when it was printed, so most of its numbers are"
                + " not in the file; save it again with array.tolist(), or as Parquet or .npy"
            : Cells.quote(row.text(column)) + " is not a list of numbers; " + CORRECT);
  }

  IOException at(long line, int column, int index, String problem) {
    return new IOException(records.place(line, column, index) + ": " + problem);
  }
}
