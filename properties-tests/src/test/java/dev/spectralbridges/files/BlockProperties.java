package dev.spectralbridges.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.source.DialectWords;
import dev.spectralbridges.io.source.Parallelism;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import dev.spectralbridges.io.table.TextColumn;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

/**
 * Threads and blocks change nothing that is read, and no error. The reference is a text that fits
 * in one block, of which nothing is parsed ahead.
 */
class BlockProperties {
  private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-16LE", "windows-1252");

  enum Format {
    CSV,
    ARFF,
    WORDS
  }

  @Property(tries = 600, seed = "1")
  void tinyBlocksOnAnyThreadsGiveWhatOneBlockGives(
      @ForAll Format format,
      @ForAll @IntRange(min = 1, max = 5) int threads,
      @ForAll @IntRange(min = 2, max = 400) int blockChars,
      @ForAll boolean zipped,
      @ForAll boolean piped,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed + 31L * blockChars);
    UntidyText writer = new UntidyText(random);
    String text =
        switch (format) {
          case CSV -> writer.csv(random.nextInt(1, 400));
          case ARFF -> writer.arff(random.nextInt(200, 400));
          case WORDS -> writer.words(random.nextInt(200, 400));
        };
    String encoding = ENCODINGS.get(random.nextInt(ENCODINGS.size()));
    String mark = encoding.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";
    Selection selection = selection(format == Format.WORDS ? "word" : "name", random);
    Dialect dialect =
        DialectWords.parse(
            random.nextInt(4) == 0 ? Map.of("ignore-lines", "9-12,230") : Map.of(), false);
    Path file = Files.createTempFile("blocks", "");
    try {
      try (OutputStream plain = Files.newOutputStream(file);
          OutputStream out = zipped ? new GZIPOutputStream(plain) : plain) {
        out.write((mark + text).getBytes(Charset.forName(encoding)));
      }
      List<Object> expected = outcome(file, piped, selection, dialect, Parallelism.of(1));
      Parallelism tiny = new Parallelism(threads, blockChars);
      assertEquals(expected, outcome(file, piped, selection, dialect, tiny), text);
      Statistics.collect(format, expected.size() > 1);
    } finally {
      Files.delete(file);
    }
    Statistics.coverage(
        coverage -> {
          for (Format each : Format.values()) {
            coverage.check(each, true).percentage(share -> share > 8);
            coverage.check(each, false).percentage(share -> share > 3);
          }
        });
  }

  private static Selection selection(String textColumn, Random random) {
    return new Selection(
        List.of(),
        List.of(),
        random.nextInt(4) == 0 ? textColumn : null,
        null,
        List.of(textColumn, "1", "2").subList(0, random.nextInt(4)),
        Missing.parse(List.of("error", "skip", "mean").get(random.nextInt(3))),
        List.of(),
        0);
  }

  /** Returns all that is read, or only the error. */
  private static List<Object> outcome(
      Path file, boolean piped, Selection selection, Dialect dialect, Parallelism parallelism)
      throws IOException {
    InputStream standard = System.in;
    System.setIn(new ByteArrayInputStream(Files.readAllBytes(file)));
    try (Table table = Tables.read(piped ? Path.of("-") : file, selection, dialect, parallelism)) {
      List<Object> all = new ArrayList<>(table.notices());
      all.add(table.matrix().columnNames());
      all.add(table.leftOut());
      all.add(Arrays.toString(table.classes()));
      for (int row = 0; row < table.matrix().rows(); row++) {
        all.add(table.inputRows().inputRow(row) + Arrays.toString(table.matrix().row(row)));
      }
      for (TextColumn carried : table.inputRows().carried()) {
        for (int row = 0; row < carried.rows(); row++) {
          all.add(carried.get(row));
        }
      }
      return all;
    } catch (IOException e) {
      return List.of(e.getMessage());
    } finally {
      System.setIn(standard);
    }
  }
}
