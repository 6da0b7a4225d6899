package dev.spectralbridges.io.reading;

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

class CategoriesTest {
  private static final List<String> NAMES = List.of("x", "plan=a", "plan=b", "y");
  @TempDir Path folder;

  @Test
  void makesEachValueAFeatureInThePlaceOfItsColumn() throws IOException {
    try (DataFile file =
        DataFile.reader()
            .categories("plan")
            .read(Fixtures.write(folder, "x,plan,y\n1,b,2\n3, a,4\n"))) {
      assertEquals(NAMES, file.matrix().columnNames());
      assertArrayEquals(new double[][] {{1, 0, 1, 2}, {3, 1, 0, 4}}, Fixtures.rows(file.matrix()));
    }
  }

  @Test
  void usesTheCategoriesOfAModelAndTellsOfOthers() throws IOException {
    assertReads(
        new double[][] {{1, 0, 1, 2}, {3, 0, 0, 4}},
        "line 3, column \"plan\": the model has not seen the value \"gold\"",
        DataFile.reader().forModel(4, NAMES, new double[0], new double[0]),
        Fixtures.write(folder, "plan,y,x\nb,2,1\ngold,4,3\n"));
  }

  @Test
  void namesColumnsByPositionIfThereIsNoHeader() throws IOException {
    List<String> names;
    try (DataFile file =
        DataFile.reader().categories("2").read(Fixtures.write(folder, "1.5,7\n2.5,9.0\n3.5,9\n"))) {
      names = file.matrix().columnNames();
    }
    assertEquals(List.of("column_1", "column_2=7", "column_2=9"), names);
    assertReads(
        new double[][] {{4.5, 0, 1}},
        "",
        DataFile.reader().forModel(3, names, new double[0], new double[0]),
        Fixtures.write(folder, "4.5,9\n"));
  }

  @Test
  void treatsAnEmptyValueAsMissing() throws IOException {
    Path file = Fixtures.write(folder, "x,plan\n1,a\n2,\n");
    assertRefused(
        "line 3, column \"plan\": the value is missing",
        () -> DataFile.reader().categories("plan").read(file));
    assertReads(
        new double[][] {{1, 1}},
        "skipped",
        DataFile.reader().categories("plan").missing("skip"),
        file);
    assertReads(
        new double[][] {{1, 1}, {2, 0}},
        "none of the categories: 1",
        DataFile.reader().categories("plan").missing("median"),
        file);
  }

  @Test
  void refusesAColumnOfIds() throws IOException {
    Path file =
        Fixtures.write(
            folder,
            IntStream.range(0, 1100)
                .mapToObj(row -> "k" + row + ",1\n")
                .collect(Collectors.joining("", "key,x\n", "")));
    assertRefused(
        "more than 1000 categories", () -> DataFile.reader().categories("key").read(file));
  }

  @Test
  void takesBooleansOnlyIfAsked() throws IOException {
    Path file = Fixtures.write(folder, "x,a,b\n1,True,FALSE\n2,False,TRUE\n");
    double[][] all = {{1, 1, 0}, {2, 0, 1}};
    assertReads(new double[][] {{1}, {2}}, "--booleans", DataFile.reader(), file);
    assertReads(all, "", DataFile.reader().booleans(true), file);
    assertReads(all, "", DataFile.reader().columns("x", "a", "b"), file);
  }
}
