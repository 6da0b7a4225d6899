package dev.spectralbridges.io.csv;

import dev.spectralbridges.io.labels.LabelFile;
import dev.spectralbridges.io.table.Classes;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Selection;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one column of labels from CSV text or a sheet. */
public final class CsvClasses {
  private CsvClasses() {}

  public static LabelFile read(CsvSample sample, @Nullable String column) throws IOException {
    if (column == null && sample.width() == 1) {
      try (CellCursor lines = sample.all().open()) {
        return readLines(lines);
      }
    }
    Selection selection =
        new Selection(
            List.of(),
            List.of(),
            column,
            null,
            List.of(),
            sample.width() == 1 ? Missing.parse("skip") : Missing.ERROR,
            List.of(),
            0);
    try (CsvTable table = new CsvTable(sample, selection, new ArrayList<>())) {
      return LabelFile.read(table, column);
    }
  }

  /** Reads one label a line. Here an empty line is an empty label. */
  private static LabelFile readLines(CellCursor records) throws IOException {
    Classes classes = new Classes();
    String first = null;
    while (records.next()) {
      if (records.count > 0 && records.text(0).startsWith("# ")) {
        continue;
      }
      if (!records.isBlankFrom(1)) {
        throw new IOException(
            "line %s has %s fields, but the other lines have 1"
                .formatted(records.line(), records.count));
      }
      String label = records.count == 0 ? "" : records.decodedText(0);
      first = first == null ? label : first;
      classes.add(label);
    }
    if (first != null) {
      classes.dropHeader(first);
    }
    return new LabelFile(classes.labels(), List.of(), "0".equals(first));
  }
}
