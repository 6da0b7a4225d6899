package dev.spectralbridges.io.formats;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a writer says of its data, in a log, a schema, a name or a size, is honoured or refused. */
class DeclaredTest {
  @TempDir Path folder;

  private Path table(String... namesAndTexts) throws IOException {
    Path table = Files.createTempDirectory(folder, "table");
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = table.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.write(
          file,
          namesAndTexts[i + 1].isEmpty()
              ? Fixtures.resource("/parquet/none.parquet")
              : namesAndTexts[i + 1].getBytes(UTF_8));
    }
    return table;
  }

  private static void assertParts(int parts, String notice, Path table) throws IOException {
    try (DataFile file = DataFile.read(table)) {
      assertEquals(3 * parts, file.matrix().rows());
      assertTrue(file.notices().toString().contains(notice), file.notices().toString());
    }
  }

  private static String batch(String part) {
    return "v1\n{\"path\":\"file:///elsewhere/" + part + "\",\"action\":\"add\"}";
  }

  @Test
  void onlyThePartsThatAStreamCommittedAreRead() throws IOException {
    assertParts(
        2,
        "left out: 2 of 4",
        table(
            "a",
            "",
            "b",
            "",
            "k",
            "",
            "l",
            "",
            "_spark_metadata/8",
            batch("a"),
            "_spark_metadata/9.compact",
            batch("b"),
            "_spark_metadata/10",
            batch("k")));
    assertRefused(
        "lists parts that are not there: \"b\"", table("a", "", "_spark_metadata/0", batch("b")));
    assertRefused("cannot be read", table("a", "", "_spark_metadata/0", "v1\n{\"path"));
    assertRefused(
        "name that folder", table("y=1/a", "", "_spark_metadata/0", batch("a")).resolve("y=1"));
  }

  @Test
  void onlyThePartsThatDatabricksCommittedAreRead() throws IOException {
    assertParts(
        1,
        "left out: 2 of 3",
        table(
            "p-tid-1-a",
            "",
            "p-tid-2-a",
            "",
            "p-tid-3-a",
            "",
            "_started_3",
            " ",
            "_committed_2",
            "{\"added\":[\"p-tid-2-a\"],\"removed\":[\"p-tid-1-a\"]}"));
  }

  @Test
  void otherLogsAreRefusedOrNamed() throws IOException {
    assertRefused("Delta Lake", table("y=1/a", "", "_delta_log/0.json", "{}").resolve("y=1"));
    assertRefused(
        "Iceberg", table("data/a", "", "metadata/v1.metadata.json", "{}").resolve("data"));
    assertRefused("_temporary", table("y=1/a", "", "y=1/_temporary/0/b", ""));
    assertRefused("but not \"part.1\"", table("part.0", "", "part.1", "", "_metadata", "part.0"));
    assertParts(
        2,
        "may say of them: \"_journal/1\"",
        table("a", "", "b", "", "_journal/1", "a", "_SUCCESS", " "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"arrow", "pandas", "spark", "avro", "huggingface"})
  void typesThatOnlyANoteNamesAreLeftOutUnlessNamed(String writer) throws IOException {
    Path file = Fixtures.write(folder, Fixtures.resource("/parquet/typed-" + writer + ".parquet"));
    assertReads(
        new double[][] {{1}, {2}},
        "left out as not numeric: column \"t\"",
        DataFile.reader(),
        file);
    assertReads(new double[][] {{648}, {649}}, "", DataFile.reader().columns("t"), file);
  }

  @Test
  void anEmptyGroupOfRowsIsPassedOver() throws IOException {
    assertReads(
        new double[][] {{1, 2}, {1, 2}},
        Fixtures.write(folder, Fixtures.resource("/parquet/empty-group.parquet")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/parquet/zeros.parquet", "/numpy/empty-rows.npz"})
  void aSizeOutOfProportionIsRefused(String name) throws IOException {
    assertRefused("1000 times its size", Fixtures.write(folder, Fixtures.resource(name)));
  }

  @Test
  void theRowsOfJsonAreItsDataHoweverLateTheyCome() throws IOException {
    String index = "[0,0,0],\n".repeat(30_000) + "[0,0,0]";
    double[][] rows = {{1, 2}, {3, 4}};
    for (String before :
        List.of(
            "\"index\":[" + index + "],\"data\"",
            "\"metadatas\":[{\"a\":1,\"b\":2,\"c\":3},{\"a\":4,\"b\":5}],\"points\"",
            "\"pages\":[{\"n\":1}],\"points\"")) {
      assertReads(
          rows,
          "; --entry chooses",
          DataFile.reader(),
          Fixtures.write(folder, "{" + before + ":[[1,2],[3,4]]}"));
    }
    Path two =
        Fixtures.write(folder, "{\"data\":[[7]],\"b\":[[1,2],[3,4]],\"columns\":[\"x\",\"y\"]}");
    assertReads(
        new double[][] {{2}, {4}},
        "key \"b\"",
        DataFile.reader().option("entry", "b").columns("y"),
        two);
  }

  @Test
  void aPrimaryKeyIsNoFeature() throws IOException {
    String json =
        "{\"schema\":{\"fields\":[{\"name\":\"shop\"}],\"primaryKey\":[\"shop\"]},\"data\":[{\"shop\":70,\"x\":1},{\"shop\":20,\"x\":2}]}";
    assertReads(
        new double[][] {{1}, {2}},
        "id or index: column \"shop\"",
        DataFile.reader(),
        Fixtures.write(folder, json));
  }

  @Test
  void theNameTellsLargeIntegersFromFloats() throws IOException {
    byte[] bytes =
        ByteBuffer.allocate(16)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(1)
            .putFloat(1)
            .putInt(1)
            .putFloat(2)
            .array();
    assertReads(
        new double[][] {{0x3f800000}, {0x40000000}},
        Files.write(folder.resolve("a.ivecs.gz"), Fixtures.gzip(bytes)));
    assertReads(
        new double[][] {{1}, {2}},
        "end the name with .ivecs",
        DataFile.reader(),
        Fixtures.write(folder, bytes));
  }

  @Test
  void anUnknownCompressionOfAZipArchiveIsNamed() throws IOException {
    byte[] zip = Fixtures.zip("a.csv", "1,2");
    zip[new String(zip, ISO_8859_1).indexOf("PK\1\2") + 10] = 12;
    assertRefused("compressed with bzip2", Fixtures.write(folder, zip));
  }

  @Test
  void aQuotedCarriageReturnEndsNoRow() throws IOException {
    for (int copies : new int[] {1, 200_000}) {
      try (DataFile file =
          DataFile.reader()
              .carry("t")
              .read(Fixtures.write(folder, "x,t\n" + "1,\"a\rb\"\n2,\"c\r\"\n".repeat(copies)))) {
        assertEquals(
            List.of("a\rb", "c\r"),
            List.of(file.text("t", 2 * copies - 2), file.text("t", 2 * copies - 1)));
      }
    }
  }
}
