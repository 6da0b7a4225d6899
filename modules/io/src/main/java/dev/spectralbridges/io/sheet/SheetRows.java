package dev.spectralbridges.io.sheet;

import dev.spectralbridges.io.csv.CellCursor;
import dev.spectralbridges.io.csv.CsvSample;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Zip;
import dev.spectralbridges.io.table.Records;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of a sheet from its first that holds something, all as wide as the first ones are. */
final class SheetRows extends CellCursor {
  private final SheetCells sheet;
  private final Zip zip;
  private final int left;
  private final int width;
  private final BitSet typed = new BitSet();
  private int line;
  private long values;

  private SheetRows(SheetCells sheet, Zip zip, Dialect dialect, int left, int width) {
    super(dialect);
    this.sheet = sheet;
    this.zip = zip;
    this.left = left;
    this.width = width;
  }

  /** Finds the columns that the first rows use, and takes the sample. */
  static CsvSample sample(
      Workbook book, Workbook.Sheet sheet, Dialect dialect, List<String> notices)
      throws IOException {
    IntSummaryStatistics used = new IntSummaryStatistics();
    try (SheetCells first = new SheetCells(book, sheet, new ArrayList<>())) {
      for (int rows = 0; rows < Records.SAMPLE_ROWS && first.next(); rows++) {
        IntStream.range(0, first.cells.size())
            .filter(column -> isFilled(first.cells.get(column)))
            .forEach(used);
      }
    }
    int left = used.getCount() == 0 ? 0 : used.getMin();
    int width = Math.max(0, used.getMax() + 1);
    try (SheetRows first =
        new SheetRows(
            new SheetCells(book, sheet, new ArrayList<>()), book.zip, dialect, left, width)) {
      return CsvSample.of(
          first,
          dialect,
          () ->
              new SheetRows(new SheetCells(book, sheet, notices), book.zip, dialect, left, width));
    }
  }

  private static boolean isFilled(@Nullable Object cell) {
    return cell != null && !cell.equals("");
  }

  @Override
  protected boolean advance() throws IOException {
    if (line == sheet.row && !sheet.next()) {
      return false;
    }
    line = line == 0 ? sheet.row : line + 1;
    List<@Nullable Object> cells = line == sheet.row ? sheet.cells : List.of();
    int end = Math.max(width, cells.size());
    values += end - left; // Absent cells take no room in the file.
    zip.requireWithinLimit(values * Float.BYTES);
    begin(line);
    typed.clear();
    for (int column = left; column < end; column++) {
      Object cell = column < cells.size() ? cells.get(column) : null;
      if (cell instanceof Double number) {
        typed.set(column - left);
        addNumber(number);
      } else {
        addText(Objects.toString(cell, ""));
      }
    }
    return true;
  }

  @Override
  protected BitSet typedNumbers() {
    return (BitSet) typed.clone();
  }

  @Override
  public void close() throws IOException {
    sheet.close();
  }
}
