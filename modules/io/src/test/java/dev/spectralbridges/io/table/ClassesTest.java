package dev.spectralbridges.io.table;

import static dev.spectralbridges.io.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.source.Dialect;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassesTest {
  @TempDir Path folder;

  @Test
  void numbersSortByValue() throws IOException {
    assertArrayEquals(
        new int[] {2, 1, -1, 1, 0, -1},
        Tables.readClasses(csv("x,c\n1,10\n1,9\n1,\n1,9.0\n1,-1\n1,NA\n"), "c"));
  }

  @Test
  void wordsSortByLetter() throws IOException {
    assertArrayEquals(
        new int[] {1, 0, -1, 1}, Tables.readClasses(csv("x,c\n1,NA\n2,EU\n3,\n4,NA\n"), "c"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "5\n\n3\n5\n",
        "label\n5\n\"\"\n3\n5",
        "b\n\na\nb\n",
        "kind\nb\n\na\nb\n",
        ",kind\n0,b\n1,\n2,a\n3,b\n",
        ",0\n0,5\n1,\n2,3\n3,5\n"
      })
  void readsTheOnlyColumn(String text) throws IOException {
    assertArrayEquals(new int[] {1, -1, 0, 1}, Tables.readClasses(csv(text), null));
  }

  @Test
  void keepsTheNamesAsTheyAreFirstSpelled() throws IOException {
    Path numbers = csv("cluster,confidence\n10,1\n09,1\n-1,1\n9.0,1\n9,1\n1.10,1\n1.1,1\n");
    assertEquals(
        List.of("-1", "1.1", "1.10", "9.0", "09", "10"),
        Tables.readLabels(numbers, null, Dialect.DETECTED).labels().names());
    Path words = csv("type 2\ntype 1\ntype 2\n");
    assertEquals(
        List.of("type 1", "type 2"),
        Tables.readLabels(words, null, Dialect.DETECTED).labels().names());
  }

  @Test
  void refusesToPickAmongColumns() {
    assertRefused("must have one column", () -> Tables.readClasses(csv("a,b\n1,2\n"), null));
  }

  @Test
  void refusesLabelsThatCannotBeDecoded() {
    byte[] bytes = ("x,c\n" + "1,a\n".repeat(20_000) + "1,é\n").getBytes(ISO_8859_1);
    assertRefused("line 20002", () -> Tables.readClasses(Fixtures.write(folder, bytes), "c"));
  }

  private Path csv(String text) throws IOException {
    return Fixtures.write(folder, text.getBytes(UTF_8));
  }
}
