package dev.spectralbridges.io.sheet;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Source;
import dev.spectralbridges.io.source.Text;
import dev.spectralbridges.io.source.Zip;
import dev.spectralbridges.io.table.Columns;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An .xlsx workbook, one of whose sheets is read. */
public final class Workbook implements Closeable {
  private final ReadableWorkbook book;

  public Workbook(Source source, Zip zip) throws IOException {
    for (String name : zip.names()) {
      if (name.endsWith(".xml") || name.endsWith(".rels")) {
        check(zip, name);
      }
    }
    try {
      book =
          new ReadableWorkbook(
              source.file().toFile(),
              new ReadingOptions(zip.names().contains("xl/styles.xml"), true));
    } catch (RuntimeException e) {
      throw SheetText.unreadable(e);
    }
  }

  public static boolean recognises(Zip zip) {
    return zip.names().contains("xl/workbook.xml");
  }

  /**
   * The library checks neither checksums nor sizes, and holds the texts that cells share on the
   * heap.
   */
  private static void check(Zip zip, String name) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    int run = 0;
    try (Source part = zip.open(name)) {
      for (int count = part.stream().read(buffer); count >= 0; count = part.stream().read(buffer)) {
        size += count;
        for (int i = 0; i < count; i++) {
          run = buffer[i] == '<' ? 0 : run + 1;
        }
        if (run > Text.MAX_LINE) {
          throw new IOException(
              "a cell of " + name + " is longer than " + Text.MAX_LINE + " characters, the limit");
        }
      }
    }
    if (!name.contains("worksheets/")) {
      Memory.requireHeap(2.0 * (double) size, "the texts of the workbook");
    }
  }

  /**
   * Returns the sheet that the dialect names, or else the first visible one that holds a table, as
   * CSV.
   */
  public Text text(Dialect dialect, List<String> notices) throws IOException {
    List<Sheet> sheets = book.getSheets().toList();
    String wanted = dialect.sheet();
    Sheet sheet = wanted == null ? choose(sheets, notices) : find(sheets, wanted);
    return new Text(
        new SheetText(sheet, book.isDate1904(), notices),
        dialect.with(',', Dialect.Quoting.DOUBLE),
        true);
  }

  private static Sheet find(List<Sheet> sheets, String wanted) throws IOException {
    for (Sheet sheet : sheets) {
      if (wanted.equalsIgnoreCase(sheet.getName())) {
        return sheet;
      }
    }
    if (wanted.matches("[1-9][0-9]{0,8}") && Integer.parseInt(wanted) <= sheets.size()) {
      return sheets.get(Integer.parseInt(wanted) - 1);
    }
    throw new IOException(
        "there is no sheet " + Cells.quote(wanted) + "; the sheets are " + names(sheets));
  }

  private static Sheet choose(List<Sheet> sheets, List<String> notices) throws IOException {
    Sheet chosen = null;
    int most = 0;
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && most < SheetText.TABLE) {
        try (SheetText text = new SheetText(sheet, false, new ArrayList<>())) {
          if (text.likeness() > most) {
            most = text.likeness();
            chosen = sheet;
          }
        }
      }
    }
    if (chosen == null) {
      throw new IOException("every visible sheet is empty; the sheets are " + names(sheets));
    }
    if (sheets.size() > 1) {
      notices.add(
          "the sheet %s is read; --sheet chooses among %s"
              .formatted(Cells.quote(chosen.getName()), names(sheets)));
    }
    return chosen;
  }

  private static String names(List<Sheet> sheets) {
    return Columns.list(sheets.stream().map(sheet -> String.valueOf(sheet.getName())).toList());
  }

  @Override
  public void close() throws IOException {
    book.close();
  }
}
