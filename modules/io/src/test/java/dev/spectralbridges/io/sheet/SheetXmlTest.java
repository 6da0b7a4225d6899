package dev.spectralbridges.io.sheet;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks that are written here, element by element. */
class SheetXmlTest {
  private static final String HEADER = row(text("x"), text("y"));

  @TempDir Path folder;

  private static String row(String... cells) {
    return "<row>" + String.join("", cells) + "</row>";
  }

  private static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  private static String number(Object value) {
    return "<c><v>" + value + "</v></c>";
  }

  private static String formula(String formula, Object result) {
    return "<c><f>" + formula + "</f><v>" + result + "</v></c>";
  }

  private static String link(String id, String type, String target) {
    return "<Relationship Id='%s' Type='x/%s' Target='%s'/>".formatted(id, type, target);
  }

  private Path book(String rows) throws IOException {
    return book(rows, "", "", "");
  }

  private Path book(String rows, String ofBook, String styles, String ofTable) throws IOException {
    return Fixtures.write(
        folder,
        Fixtures.zip(
            "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheets><sheet name='S' r:id='a'/></sheets>"
                    + ofBook
                    + "</workbook>",
            "xl/_rels/workbook.xml.rels",
                "<R>"
                    + link("a", "worksheet", "/xl/worksheets/s.xml")
                    + link("b", "styles", "styles.xml")
                    + "</R>",
            "xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>",
            "xl/worksheets/_rels/s.xml.rels",
                "<R>" + link("a", "table", "../tables/t.xml") + "</R>",
            "xl/tables/t.xml", "<table " + ofTable + "/>",
            "xl/worksheets/s.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"));
  }

  @Test
  void aTypedNumberHasNoLocale() throws IOException {
    Path book =
        book(
            HEADER
                + row(text("77,5"), number(2.511))
                + row(number(1.25), number(3.341))
                + row(text("8,5"), text("1,5"))
                + row(text("9,5"), number(1.001)));
    double[][] rows = {{77.5, 2.511}, {1.25, 3.341}, {8.5, 1.5}, {9.5, 1.001}};
    for (DataFile.Options options :
        List.of(DataFile.reader(), DataFile.reader().option("decimal", "comma"))) {
      try (DataFile file = options.read(book)) {
        for (int row = 0; row < rows.length; row++) {
          assertArrayEquals(rows[row], file.matrix().row(row), 1e-6);
        }
      }
    }
  }

  @Test
  void datesStayOutWhateverAConditionalFormatRedefines() throws IOException {
    String styles =
        "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf"
            + " numFmtId='14'/></cellXfs><dxfs><dxf><numFmt numFmtId='14' formatCode='0%'/><numFmt"
            + " numFmtId='0' formatCode='yyyy'/></dxf></dxfs>";
    String rows =
        HEADER
            + row(number(1), "<c s='1'><v>20773</v></c>")
            + row(number(2), "<c t='d'><v>1956-11-15</v></c>");
    try (DataFile file = DataFile.reader().carry("y").read(book(rows, "", styles, ""))) {
      assertEquals(List.of("x"), file.matrix().columnNames());
      assertEquals(
          List.of("1956-11-14", "1956-11-15"), List.of(file.text("y", 0), file.text("y", 1)));
    }
  }

  @Test
  void declaredTotalsAreSkippedAndOthersAreNamed() throws IOException {
    String rows =
        HEADER
            + row(number(1), number(2))
            + row(number(3), number(4))
            + row(formula("SUM(A2:A3)", 4), formula("SUBTOTAL(109,B2:B3)", 6));
    assertReads(
        new double[][] {{1, 2}, {3, 4}},
        "line 4 holds the totals",
        DataFile.reader(),
        book(rows, "", "", "ref='A1:B4' totalsRowCount='1'"));
    assertReads(
        new double[][] {{1, 2}, {3, 4}, {4, 6}},
        "use --ignore-lines 4",
        DataFile.reader(),
        book(rows));
  }

  @Test
  void aZeroIsNoResultOnlyIfItsColumnHasNoOther() throws IOException {
    String rows =
        HEADER + row(formula("1-1", 0), formula("2", 0)) + row(formula("5", 5), formula("3", 0));
    assertReads(
        new double[][] {{0}, {5}},
        "no saved result",
        DataFile.reader(),
        book(rows, "<calcPr fullCalcOnLoad='1'/>", "", ""));
    assertReads(new double[][] {{0, 0}, {5, 0}}, book(rows));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#NAME?", "#NULL!", "#SPILL!", "#CALC!", "#GETTING_DATA", "#NEW"})
  void errorsAreMissingValues(String error) throws IOException {
    Path book =
        book(
            HEADER
                + row(number(1), number(2))
                + row(number(3), "<c t='e'><v>" + error + "</v></c>"));
    assertReads(new double[][] {{1, 2}, {3, 9}}, "filled in", DataFile.reader().missing("9"), book);
  }

  @Test
  void textIsDecoded() throws IOException {
    String runs =
        "<c t='inlineStr'><is><r><t>a</t></r><r><t>_x000D_</t></r><rPh><t>no</t></rPh></is></c>";
    String rows =
        HEADER
            + row(runs, number(1))
            + row(text("_x005F_x000D_" + "&amp;".repeat(200_000)), number(2));
    try (DataFile file = DataFile.reader().carry("x").read(book(rows))) {
      assertEquals(
          List.of("a\r", "_x000D_" + "&".repeat(200_000)),
          List.of(file.text("x", 0), file.text("x", 1)));
    }
  }

  @Test
  void arrayFormulasInEveryRowAreRead() throws IOException {
    String rows =
        IntStream.range(2, 16_002)
            .mapToObj(
                r ->
                    row(
                        number(r % 7),
                        "<c><f t='array' ref='B%d'>A%1$d</f><v>%1$d</v></c>".formatted(r)))
            .collect(Collectors.joining());
    try (DataFile file = DataFile.read(book(HEADER + rows))) {
      assertArrayEquals(new double[] {16_001 % 7, 16_001}, file.matrix().row(15_999));
    }
  }

  @Test
  void placesAreCheckedBeforeTheyAreBelieved() throws IOException {
    String start = HEADER + row(number(1), number(2));
    assertRefused("lies beyond XFD", book(start + row("<c r='ZZZZZZZZ3'><v>1</v></c>")));
    assertRefused("more than 1048576 rows", book(start + "<row r='2000000000'/>"));
    assertRefused(
        "times its size", book(start + "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"));
    assertRefused("row 1 follows row 2", book(start + "<row r='1'/>"));
    assertRefused("the workbook is damaged", book(start + "<row>"));
  }
}
