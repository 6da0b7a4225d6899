package dev.spectralbridges.io.table;

import static dev.spectralbridges.io.Fixtures.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingTest {
  private static final String GAPS = "id,x,y,c\na,1,10,p\nb,NA,20,q\n,,,\nd,2,,r\ne,9,30,r\n\n";

  @TempDir Path folder;

  @Test
  void namesTheLineTheColumnAndTheOptions() {
    assertRefused(
        "line 3, column \"x\": the value is missing (\"NA\"); use --missing skip",
        () -> read(GAPS, "error"));
  }

  @Test
  void skipsRowsButRemembersThem() throws IOException {
    try (Table table = read(GAPS, "skip")) {
      assertArrayEquals(new double[][] {{1, 10}, {9, 30}}, Fixtures.rows(table.matrix()));
      assertEquals(List.of("p", "r"), table.labels().names());
      assertArrayEquals(new int[] {0, 1}, table.classes());
      InputRows rows = table.inputRows();
      assertEquals(List.of(5, 3), List.of(rows.count(), rows.skipped()));
      assertEquals(List.of(0, 4), List.of(rows.inputRow(0), rows.inputRow(1)));
      assertEquals("d", rows.carried().getFirst().get(3));
    }
  }

  @ParameterizedTest
  @CsvSource({"mean,4,20", "median,2,20", "-1.5,-1.5,-1.5"})
  void fillsGaps(String action, double x, double y) throws IOException {
    try (Table table = read(GAPS, action)) {
      assertArrayEquals(
          new double[][] {{1, 10}, {x, 20}, {x, y}, {2, y}, {9, 30}},
          Fixtures.rows(table.matrix()));
      assertEquals(4, table.filledValues());
    }
  }

  @Test
  void fillsTimestampsWithoutLosingDigits() throws IOException {
    String text =
        "id,t,c\n" + "a,,p\n".repeat(150) + "a,1700000000.25,p\na,1700000000.75,p\n".repeat(70_000);
    try (Table table = read(text, "median")) {
      assertEquals(1700000000.5, table.matrix().get(0, 0));
      assertEquals(1700000000.75, table.matrix().get(140_149, 0));
    }
  }

  @Test
  void aSlipIsNeverTakenForAGap() {
    assertRefused("\"2O\" is not a number", () -> read("id,x,c\na,1,p\nb,2O,p\n", "skip"));
  }

  @Test
  void refusesToSkipEverything() {
    assertRefused("every row has", () -> read("id,x,y,c\na,1,,p\nb,,2,p\n", "skip"));
  }

  @Test
  void skipsMissingWeightsButNeverFillsThem() throws IOException {
    Path file = Fixtures.write(folder, "x,w\n1,2\n3,\n5,4\n");
    try (Table table = Tables.read(file, weighted("skip"))) {
      assertArrayEquals(new double[] {2, 4}, table.weights());
    }
    assertRefused("line 3, column \"w\"", () -> Tables.read(file, weighted("mean")));
  }

  private static Selection weighted(String action) {
    return new Selection(
        List.of(), List.of(), null, "w", List.of(), Missing.parse(action), List.of(), 0);
  }

  private Table read(String text, String action) throws IOException {
    return Tables.read(Fixtures.write(folder, text), Fixtures.selecting(action, "c", "id"));
  }
}
