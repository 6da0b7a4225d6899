package dev.spectralbridges.io.libsvm;

import dev.spectralbridges.io.cell.Fields;
import dev.spectralbridges.io.cell.NumberList;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.table.Annotations;
import dev.spectralbridges.io.table.Classes;
import dev.spectralbridges.io.table.Columns;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.io.table.LeftOut;
import dev.spectralbridges.io.table.PendingRows;
import dev.spectralbridges.io.table.Roles;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads LIBSVM text.
 *
 * <p>Indices count from 1, unless there is a 0 among them, as scikit-learn writes. Such a matrix
 * gets its indices as column names. A model keeps those, and so tells how to read a later file in
 * which index 0 happens not to occur.
 */
public final class LibsvmTable {
  private static final String LABEL = "label";

  /** Columns cost memory even when empty, so a few bytes must not declare millions. */
  private static final int COLUMNS_PER_ENTRY = 16;

  private final LibsvmLines lines;
  private final Selection selection;
  private int firstIndex;
  private int largestIndex;
  private long largestLine;
  private long entries;
  private long unknown;

  private LibsvmTable(Text text, Selection selection) {
    lines = new LibsvmLines(text);
    this.selection = selection;
    List<String> names = selection.modelColumns();
    firstIndex = !names.isEmpty() && names.getFirst().equals("0") ? 0 : 1;
  }

  public static Table read(Text text, Selection selection, List<String> notices)
      throws IOException {
    boolean namesOthers =
        Stream.of(
                selection.ignored().stream(),
                selection.carried().stream(),
                Stream.ofNullable(selection.classColumn()))
            .flatMap(names -> names)
            .anyMatch(name -> !name.equalsIgnoreCase(LABEL));
    if (namesOthers
        || !selection.columns().isEmpty()
        || !selection.categories().isEmpty()
        || selection.weightColumn() != null) {
      throw new IOException(
          "all indices of a LIBSVM file are features; the one column that an option can name is"
              + " \"label\", with --truth or --carry");
    }
    Roles roles = new Roles(Columns.named(List.of(LABEL)), selection.withModelColumns(List.of()));
    roles.leaveOut(0, LeftOut.Reason.CLASSES);
    Annotations annotations = new Annotations(roles);
    try (PendingRows rows = new PendingRows(annotations, selection.missing())) {
      return new LibsvmTable(text, selection).read(annotations, rows, notices);
    }
  }

  public static Labels readLabels(Text text) throws IOException {
    LibsvmLines lines = new LibsvmLines(text);
    Classes classes = new Classes();
    while (lines.next()) {
      classes.add(lines.label());
    }
    return classes.labels();
  }

  private Table read(Annotations annotations, PendingRows rows, List<String> notices)
      throws IOException {
    Fields label = new Fields(1);
    while (lines.next()) {
      label.set(0, Fields.Type.CELL, lines.label());
      annotations.add(label, 1, true);
      addRow(rows);
    }
    int width =
        selection.modelWidth() > 0
            ? selection.modelWidth()
            : Math.max(1, largestIndex + 1 - firstIndex);
    if (selection.modelWidth() == 0 && width > Math.max(Columns.MAX, COLUMNS_PER_ENTRY * entries)) {
      throw new IOException(
          "line %s: the index %s is too large for a file of %s entries; renumber the indices"
              .formatted(largestLine, largestIndex, entries));
    }
    if (unknown > 0) {
      notices.add("entries beyond the model's " + width + " columns are left out: " + unknown);
    }
    List<String> names =
        firstIndex == 0 ? IntStream.range(0, width).mapToObj(String::valueOf).toList() : List.of();
    return rows.finish(index -> index - firstIndex, width, names, true, notices);
  }

  private void addRow(PendingRows rows) throws IOException {
    NumberList row = lines.entries();
    int known = selection.modelWidth();
    for (int i = 0; i < row.count(); i++) {
      int index = row.index(i);
      if (Double.isNaN(row.value(i)) && selection.missing().isError()) {
        throw new IOException(
            "line %s, index %s: the value is missing; --missing skip skips such rows"
                .formatted(lines.line(), index));
      }
      if (index < firstIndex && known > 0) {
        throw lines.fault("there is an index 0, but the model's indices count from 1");
      }
      firstIndex = Math.min(firstIndex, index);
      if (known > 0 && index - firstIndex >= known) {
        unknown++;
        continue;
      }
      if (index > largestIndex) {
        largestIndex = index;
        largestLine = lines.line();
      }
      rows.put(index, row.value(i));
      entries++;
    }
    rows.endRow();
  }
}
