package dev.spectralbridges.io.formats;

import static dev.spectralbridges.io.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Texts of many blocks: their threads, the order of their errors, and the room for their rows. */
class LongTextTest {
  private static final String ROW = "word 1.5 2.25\n";
  private static final int ROWS = 200_000;

  @TempDir Path folder;
  private final InputStream standardInput = System.in;
  private long mostHelpers;

  @AfterEach
  void noThreadIsLeft() {
    System.setIn(standardInput);
    assertEquals(0, helpers());
  }

  @ParameterizedTest
  @CsvSource({
    "'name x y\n', 'word 1.5 2.25\n', 200000, 3, 2",
    "'name x y\n', 'word 1.5 2.25\n', 200000, 1, 0",
    "'name x y\n', 'word 1.5 2.25\n', 50000, 3, 0",
    "'', 'word 1.5 2.25\n', 200000, 3, 2",
    "'@attribute x real\n@data\n', '1.234567\n', 200000, 2, 1"
  })
  void onlyALongTextStartsThreadsAndNoMoreThanAsked(
      String header, String row, int rows, int threads, int expected) throws IOException {
    pipe(header + row.repeat(rows), _ -> mostHelpers = Math.max(mostHelpers, helpers()));
    try (Table table = readPipe(threads)) {
      assertEquals(rows, table.matrix().rows());
    }
    assertEquals(expected, mostHelpers);
  }

  @Test
  void anInterruptStopsTheReading() {
    ByteArrayInputStream input =
        pipe(
            ROW.repeat(2 * ROWS),
            position -> {
              if (position > ROWS * ROW.length()) {
                Thread.currentThread().interrupt();
              }
            });
    try {
      assertRefused("interrupted", () -> readPipe(3));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertTrue(input.available() > 0);
  }

  @Test
  void theFirstFaultIsReportedAndEndsTheThreads() {
    String rows = "1.5,2.25\n".repeat(ROWS);
    pipe(
        "x,y\n" + rows + "1,no\n1,2,3\n" + rows,
        _ -> mostHelpers = Math.max(mostHelpers, helpers()));
    assertRefused("line " + (ROWS + 2) + ", column \"y\"", () -> readPipe(3));
    assertEquals(2, mostHelpers);
  }

  @Test
  void aFaultInARowComesBeforeOneInTheBytesAfterIt() throws IOException {
    String rows = "x,y\n" + "1.5,2.25\n".repeat(ROWS);
    assertRefused(
        "line " + (ROWS + 2) + ", column \"y\"",
        cutShort(rows + "1,no\n" + "1,2\n".repeat(20_000)));
    assertRefused("cut short", cutShort(rows));
  }

  /** The first rows suggest far too many rows, or far too few. */
  @ParameterizedTest
  @CsvSource({"0, 30", "30, 0"})
  void aWrongGuessAtTheRowsChangesNothing(int zerosAbove, int zerosBelow) throws IOException {
    String text =
        "x,y\n"
            + ("0".repeat(zerosAbove) + "1,2\n").repeat(20_000)
            + ("0".repeat(zerosBelow) + "3,4\n").repeat(80_000);
    try (DataFile file = DataFile.read(Fixtures.write(folder, text))) {
      assertEquals(100_000 * 2 * Float.BYTES, file.matrix().storage().byteSize());
      assertArrayEquals(new double[] {1, 2}, file.matrix().row(19_999));
      assertArrayEquals(new double[] {3, 4}, file.matrix().row(99_999));
    }
  }

  private static Table readPipe(int threads) throws IOException {
    Selection all = new Selection(List.of(), List.of(), null, List.of());
    return Tables.read(Path.of("-"), all, Dialect.DETECTED, Parallelism.of(threads));
  }

  private Path cutShort(String text) throws IOException {
    byte[] zipped = Fixtures.gzip(text.getBytes(UTF_8));
    return Fixtures.write(folder, Arrays.copyOf(zipped, zipped.length - 4));
  }

  /** Makes a text the standard input, which tells how far it has been read. */
  private static ByteArrayInputStream pipe(String text, IntConsumer onRead) {
    ByteArrayInputStream input =
        new ByteArrayInputStream(text.getBytes(UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            onRead.accept(pos);
            return super.read(into, offset, length);
          }
        };
    System.setIn(input);
    return input;
  }

  private static long helpers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("spectral-bridges-reader"))
        .count();
  }
}
