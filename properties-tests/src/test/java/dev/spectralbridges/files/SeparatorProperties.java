package dev.spectralbridges.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The separator is found although the others turn up in every row: in names, texts and numbers. */
class SeparatorProperties {
  private enum Cell {
    NUMBER,
    LIST,
    TEXT
  }

  @Property(tries = 2000, seed = "1")
  void theNumbersAreReadWhateverElseTheRowsHold(
      @ForAll("separators") char separator,
      @ForAll("marks") char inNames,
      @ForAll("marks") char inTexts,
      @ForAll boolean header,
      @ForAll boolean decimalCommas,
      @ForAll @IntRange(min = 1, max = 3) int numbers,
      @ForAll @IntRange(max = 1) int lists,
      @ForAll @IntRange(min = 1, max = 6) int texts,
      @ForAll @IntRange(min = 3, max = 30) int rows,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    List<Cell> columns = new ArrayList<>(Collections.nCopies(numbers, Cell.NUMBER));
    columns.addAll(Collections.nCopies(lists, Cell.LIST));
    columns.addAll(Collections.nCopies(texts, Cell.TEXT));
    Collections.shuffle(columns, random);
    StringJoiner text = new StringJoiner("\n");
    if (header) {
      List<String> names = new ArrayList<>();
      columns.forEach(_ -> names.add(words(random, inNames)));
      text.add(line(names, separator));
    }
    double[][] expected = new double[rows][numbers + 2 * lists];
    for (double[] row : expected) {
      Arrays.setAll(row, _ -> random.nextInt(-999, 999) / 4.0);
      List<String> cells = new ArrayList<>();
      int at = 0;
      for (Cell column : columns) {
        cells.add(
            switch (column) {
              case NUMBER -> Double.toString(row[at++]).replace('.', decimalCommas ? ',' : '.');
              case LIST -> List.of(row[at++], row[at++]).toString();
              case TEXT -> words(random, inTexts);
            });
      }
      text.add(line(cells, separator));
    }
    Path path = Files.writeString(Files.createTempFile("separator", ""), text.toString());
    try (DataFile file = DataFile.read(path)) {
      assertEquals(rows, file.matrix().rows(), text.toString());
      for (int row = 0; row < rows; row++) {
        assertArrayEquals(expected[row], file.matrix().row(row), text.toString());
      }
    } finally {
      Files.delete(path);
    }
  }

  @Provide
  Arbitrary<Character> separators() {
    return Arbitraries.of(',', ';', '\t');
  }

  @Provide
  Arbitrary<Character> marks() {
    return Arbitraries.of(',', ';', ' ', '-');
  }

  private static String words(Random random, char between) {
    return "w" + Integer.toString(random.nextInt(1 << 30), 36) + "q" + between + "z";
  }

  private static String line(List<String> cells, char separator) {
    return cells.stream()
        .map(cell -> cell.indexOf(separator) < 0 ? cell : '"' + cell + '"')
        .collect(Collectors.joining(String.valueOf(separator)));
  }
}
