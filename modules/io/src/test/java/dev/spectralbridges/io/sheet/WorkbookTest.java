package dev.spectralbridges.io.sheet;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads a workbook that openpyxl wrote, with the script that lies beside it. */
class WorkbookTest {
  @TempDir Path folder;

  private Path book() throws IOException {
    return Fixtures.write(folder, Fixtures.resource("/sheet/book.xlsx"));
  }

  @Test
  void findsTheTableBelowATitleOnTheFirstSheetThatHasOne() throws IOException {
    try (DataFile file = DataFile.reader().carry("id", "day", "note").booleans(true).read(book())) {
      assertEquals(List.of("x", "ok"), file.matrix().columnNames());
      assertArrayEquals(new double[][] {{1.5, 1}, {-2, 0}}, Fixtures.rows(file.matrix()));
      assertEquals(
          List.of("20240001", "2024-01-31", "two\nlines"),
          Stream.of("id", "day", "note").map(name -> file.text(name, 0)).toList());
      assertTrue(file.notices().toString().contains("the sheet \"Data\" is read; --sheet chooses"));
    }
  }

  @Test
  void choosesASheetAndNamesItsRows() throws IOException {
    assertRefused(
        "line 4, column \"y\": the value is missing (\"#DIV/0!\")",
        () -> DataFile.reader().option("sheet", "gaps").read(book()));
    assertReads(
        new double[][] {{1}, {0}, {0}, {0}},
        "no saved result",
        DataFile.reader().option("sheet", "3").missing("0"),
        book());
    assertRefused(
        "the sheets are \"Read me\", \"Data\", \"Gaps\"",
        () -> DataFile.reader().option("sheet", "none").read(book()));
  }
}
