package dev.spectralbridges.io.sheet;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.io.cell.Cells;
import dev.spectralbridges.io.csv.CsvSample;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Zip;
import dev.spectralbridges.io.table.Columns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An .xlsx workbook, one of whose sheets is read. */
public final class Workbook {
  private static final String BOOK = "xl/workbook.xml";

  /** So many rows with numbers make a sheet a table. */
  private static final int TABLE = 2;

  record Sheet(String name, boolean visible, String part) {}

  /** What one part refers to. */
  private record Link(String id, String type, String part) {}

  final Zip zip;
  final Dates dates;

  /** The texts that cells share. */
  final List<String> texts = new ArrayList<>();

  /** Whether the writer asks for all formulas to be computed when the workbook is opened. */
  final boolean awaitsComputing;

  private final List<Sheet> sheets = new ArrayList<>();

  public Workbook(Zip zip) throws IOException {
    this.zip = zip;
    List<Link> links = links(BOOK);
    Map<String, String> parts = new HashMap<>();
    links.forEach(link -> parts.put(link.id, link.part));
    boolean from1904 = false;
    boolean awaits = false;
    try (Xml xml = new Xml(zip, BOOK)) {
      while (xml.next()) {
        from1904 |= xml.isOn("date1904");
        awaits |= xml.isOn("fullCalcOnLoad");
        if (xml.is("sheet")) {
          sheets.add(
              new Sheet(
                  Xml.unescape(xml.get("name")),
                  !xml.get("state").endsWith("idden"),
                  parts.getOrDefault(xml.get("id"), "")));
        }
      }
    }
    awaitsComputing = awaits;
    dates = new Dates(from1904);
    for (Link link : links) {
      if (link.type.endsWith("/styles") && zip.has(link.part)) {
        try (Xml xml = new Xml(zip, link.part)) {
          dates.read(xml);
        }
      } else if (link.type.endsWith("/sharedStrings") && zip.has(link.part) && texts.isEmpty()) {
        readTexts(link.part);
      }
    }
  }

  public static boolean recognises(Zip zip) {
    return zip.has(BOOK);
  }

  private void readTexts(String part) throws IOException {
    try (Xml xml = new Xml(zip, part)) {
      Memory.requireHeap(2.0 * (double) zip.size(part), "the texts of the workbook");
      while (xml.next()) {
        if (xml.is("si")) {
          texts.add(xml.richText());
        }
      }
    }
  }

  private List<Link> links(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String name = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (zip.has(name)) {
      try (Xml xml = new Xml(zip, name)) {
        while (xml.next()) {
          String target = xml.get("Target").replace('\\', '/');
          String path = target.startsWith("/") ? target.substring(1) : folder + target;
          links.add(
              new Link(
                  xml.get("Id"),
                  xml.get("Type"),
                  path.replaceFirst("/[^/]++/\\.\\./", "/").replace("/./", "/")));
        }
      }
    }
    return links;
  }

  Xml open(Sheet sheet) throws IOException {
    return new Xml(zip, sheet.part);
  }

  /** Returns the cells that the tables of a sheet declare to hold their totals. */
  List<Range> totals(Sheet sheet) throws IOException {
    List<Range> totals = new ArrayList<>();
    for (Link link : links(sheet.part)) {
      if (link.type.endsWith("/table")) {
        try (Xml xml = new Xml(zip, link.part)) {
          int rows = xml.next() ? xml.index(xml.get("totalsRowCount")) : 0;
          if (rows > 0) {
            Range all = Range.of(xml.get("ref"));
            totals.add(new Range(all.left(), all.bottom() - rows + 1, all.right(), all.bottom()));
          }
        }
      }
    }
    return totals;
  }

  /** Starts on the sheet that the dialect names, or else the first visible one with a table. */
  public CsvSample sample(Dialect dialect, List<String> notices) throws IOException {
    String wanted = dialect.sheet();
    if (wanted != null) {
      CsvSample sample = SheetRows.sample(this, find(wanted), dialect, notices);
      if (sample.rows().isEmpty()) {
        throw new IOException(
            "the sheet " + Cells.quote(wanted) + " is empty; the sheets are " + names());
      }
      return sample;
    }
    CsvSample chosen = null;
    String name = "";
    long most = -1;
    for (Sheet sheet : sheets) {
      if (sheet.visible && !sheet.part.isEmpty() && most < TABLE) {
        CsvSample sample = SheetRows.sample(this, sheet, dialect, notices);
        long numeric = sample.rows().stream().filter(CsvSample.Row::hasNumber).count();
        if (!sample.rows().isEmpty() && numeric > most) {
          most = numeric;
          chosen = sample;
          name = sheet.name;
        }
      }
    }
    if (chosen == null) {
      throw new IOException("every visible sheet is empty; the sheets are " + names());
    }
    if (sheets.size() > 1) {
      notices.add(
          "the sheet %s is read; --sheet chooses among %s".formatted(Cells.quote(name), names()));
    }
    return chosen;
  }

  private Sheet find(String wanted) throws IOException {
    for (Sheet sheet : sheets) {
      if (wanted.equalsIgnoreCase(sheet.name)) {
        return sheet;
      }
    }
    if (wanted.matches("[1-9][0-9]{0,8}") && Integer.parseInt(wanted) <= sheets.size()) {
      return sheets.get(Integer.parseInt(wanted) - 1);
    }
    throw new IOException(
        "there is no sheet " + Cells.quote(wanted) + "; the sheets are " + names());
  }

  private String names() {
    return Columns.list(sheets.stream().map(Sheet::name).toList());
  }
}
