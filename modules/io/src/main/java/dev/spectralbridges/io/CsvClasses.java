package dev.spectralbridges.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one column of labels from CSV text. */
final class CsvClasses {
  private CsvClasses() {}

  static int[] read(Source source, @Nullable String column) throws IOException {
    List<String> notices = new ArrayList<>();
    Text text = new Text(source, notices);
    CsvSample sample = CsvSample.of(text);
    CsvRecords records = new CsvRecords(text, sample.separator());
    if (column == null && sample.width() == 1) {
      return readLines(records);
    }
    Selection selection = new Selection(List.of(), List.of(), column, List.of());
    CsvLayout layout = CsvLayout.of(sample, selection, notices);
    int index = column == null ? onlyColumn(layout) : layout.columns().find(column);
    Classes classes = new Classes();
    layout.skipToData(records);
    do {
      if (!records.isBlank()) {
        layout.checkWidth(records);
        classes.add(label(records, index));
      } else if (sample.width() == 1) {
        classes.add("");
      }
    } while (records.next());
    return classes.numbered();
  }

  /** Refuses a label with undecodable bytes, which could merge two classes. */
  static String label(CsvRecords record, int column) throws IOException {
    String label = record.text(column);
    if (label.indexOf(Text.UNDECODABLE) >= 0) {
      throw new IOException(
          "line %s: the label %s cannot be decoded; save the file as UTF-8"
              .formatted(record.line(), Cells.quote(label)));
    }
    return label;
  }

  /** Reads one label a line. Here an empty line is an empty label. */
  private static int[] readLines(CsvRecords records) throws IOException {
    Classes classes = new Classes();
    String first = null;
    while (records.next()) {
      if (!records.isBlankFrom(1)) {
        throw new IOException(
            "line %s has %s fields, but the other lines have 1"
                .formatted(records.line(), records.count()));
      }
      String label = records.count() == 0 ? "" : label(records, 0);
      first = first == null ? label : first;
      classes.add(label);
    }
    if (first != null) {
      classes.dropHeader(first);
    }
    return classes.numbered();
  }

  private static int onlyColumn(CsvLayout layout) throws IOException {
    Columns columns = layout.columns();
    List<Integer> candidates = new ArrayList<>();
    for (int column = 0; column < columns.count(); column++) {
      if (!ColumnNames.isId(columns.name(column))) {
        candidates.add(column);
      }
    }
    if (candidates.size() != 1) {
      throw new IOException("a file of labels must have one column, but " + columns.listing());
    }
    return candidates.getFirst();
  }
}
