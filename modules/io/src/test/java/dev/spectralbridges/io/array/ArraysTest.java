package dev.spectralbridges.io.array;

import static dev.spectralbridges.io.Fixtures.assertReads;
import static dev.spectralbridges.io.Fixtures.assertRefused;
import static dev.spectralbridges.io.Fixtures.gzip;
import static dev.spectralbridges.io.Fixtures.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.DataFile;
import dev.spectralbridges.io.Fixtures;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.source.Dialect;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArraysTest {
  private static final double[][] TABLE = {{1, 2, 3}, {4, 5, 100}};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"f2", "f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"})
  void readsEveryLayoutOfEveryType(String type) throws IOException {
    for (String order : List.of("<", ">")) {
      for (int version = 1; version <= 3; version++) {
        String descr = order + type;
        assertReadsAnyWay(
            TABLE, npy(version, descr, "False", "(2, 3)", values(descr, 1, 2, 3, 4, 5, 100)));
        assertReadsAnyWay(
            TABLE, npy(version, descr, "True", "(2, 3)", values(descr, 1, 4, 2, 5, 3, 100)));
      }
    }
  }

  @Test
  void tellsSignedFromUnsigned() throws IOException {
    for (int size = 1; size <= 8; size *= 2) {
      byte[] ones = new byte[size];
      Arrays.fill(ones, (byte) -1);
      assertReadsAnyWay(new double[][] {{-1}}, npy("<i" + size, "(1,)", ones));
      assertReadsAnyWay(new double[][] {{Math.pow(256, size) - 1}}, npy("<u" + size, "(1,)", ones));
    }
    assertReadsAnyWay(new double[][] {{0}, {1}}, npy("|b1", "(2,)", new byte[] {0, 1}));
  }

  @Test
  void flattensBothOrdersAlike() throws IOException {
    double[][] expected = {{0, 1, 2, 3, 4, 5}, {6, 7, 8, 9, 10, 11}};
    byte[] rowMajor = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    byte[] columnMajor = {0, 6, 3, 9, 1, 7, 4, 10, 2, 8, 5, 11};
    assertReadsAnyWay(expected, npy("|u1", "(2, 2, 3)", rowMajor));
    assertReadsAnyWay(expected, npy(1, "|u1", "True", "(2, 2, 3)", columnMajor));
    assertReadsAnyWay(expected, idx(0x08, rowMajor, 2, 2, 3));
  }

  @Test
  void transposesAcrossChunks() throws IOException {
    int rows = 100_000;
    double[] stored = new double[2 * rows];
    Arrays.setAll(stored, i -> i);
    double[][] expected = new double[rows][];
    Arrays.setAll(expected, row -> new double[] {row, rows + row});
    assertReadsAnyWay(expected, npy(1, "<f8", "True", "(100000, 2)", values("<f8", stored)));
  }

  @Test
  void mapsPlainFloat32() throws IOException {
    Path file = write(npy("<f4", "(2, 3)", values("<f4", 1, 2, 3, 4, 5, 100)));
    try (Matrix matrix = Tables.readMatrix(file)) {
      assertTrue(matrix.storage().isMapped());
    }
    assertReads(new double[][] {{1, 3}, {4, 100}}, file, "2");
  }

  /** A compressed file is copied row by row. */
  @ParameterizedTest
  @ValueSource(strings = {"<f2", "<f8", "|i1"})
  void mapsOtherTypesAndGivesWhatACopyGives(String descr) throws IOException {
    double offset = descr.equals("<f8") ? 1e9 + 0.125 : 0;
    double[] stored = new double[200];
    Arrays.setAll(stored, i -> i % 2 == 0 ? i >> 1 : offset - i % 7);
    byte[] bytes = npy(descr, "(100, 2)", values(descr, stored));
    try (DataFile mapped = DataFile.read(write(bytes));
        DataFile copied = DataFile.read(write(gzip(bytes)))) {
      assertTrue(mapped.matrix().segment().isMapped());
      assertArrayEquals(new double[] {99, stored[199]}, mapped.matrix().row(99));
      assertEquals(copied.matrix().origin(1), mapped.matrix().origin(1));
      assertEquals(-1, copied.matrix().storage().mismatch(mapped.matrix().storage()));
      assertTrue(mapped.notices().toString().contains("only counts the rows"));
      assertEquals(copied.notices(), mapped.notices());
      assertEquals(99, mapped.fileRow(99));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f2", "<f8"})
  void leavesOutAColumnOfNaN(String descr) throws IOException {
    assertReadsAnyWay(
        new double[][] {{1}, {2}},
        npy(descr, "(2, 2)", values(descr, 1, Double.NaN, 2, Double.NaN)));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void namesANaNInAFileThatIsLargerThanMemory() throws IOException {
    Path file = write(npy("<f8", "(1000000000, 500)", values("<f8", 1, Double.NaN)));
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(128 + 8 * 500 * 1_000_000_000L);
    }
    assertRefused("row 0, column 1 (counted from 0) is NaN", file);
  }

  @Test
  void keepsTheDigitsOfLargeIntegers() throws IOException {
    assertReadsAnyWay(
        new double[][] {{2_000_000_001}, {2_000_000_002}},
        idx(0x0c, values(">i4", 2_000_000_001, 2_000_000_002), 2));
  }

  @Test
  void readsClasses() throws IOException {
    Path floats = write(npy("<f8", "(4,)", values("<f8", 10, Double.NaN, 2, 10)));
    assertArrayEquals(new int[] {1, -1, 0, 1}, Tables.readClasses(floats, null));
    Path table = write(idx(0x08, new byte[] {1, 9, 2, 3}, 2, 2));
    assertArrayEquals(new int[] {1, 0}, Tables.readClasses(table, "2"));
    assertRefused("one column", () -> Tables.readClasses(table, null));
    try (Table both = Tables.read(table, new Selection(List.of(), List.of(), "2", List.of()))) {
      assertArrayEquals(new double[][] {{1}, {2}}, Fixtures.rows(both.matrix()));
      assertArrayEquals(new int[] {1, 0}, both.classes());
    }
  }

  @Test
  void readsStringsAsLabelsOnly() throws IOException {
    Path wide = write(npy("<U2", "(3,)", values("<u4", 'é', 'b', 'a', 0, 'é', 'b')));
    Labels labels = Tables.readLabels(wide, null, Dialect.DETECTED).labels();
    assertEquals(List.of("a", "éb"), labels.names());
    assertArrayEquals(new int[] {1, 0, 1}, labels.classes());
    assertRefused("holds strings", wide);
  }

  @Test
  void skipsOrFillsNaN() throws IOException {
    Path file = write(npy("<f4", "(3, 2)", values("<f4", 1, 2, Double.NaN, 4, 5, 6)));
    try (Table skipped = Tables.read(file, Fixtures.selecting("skip", null, "2"));
        Table filled = Tables.read(file, Fixtures.selecting("mean", null))) {
      assertArrayEquals(new double[][] {{1, 2}, {5, 6}}, Fixtures.rows(skipped.matrix()));
      assertEquals("4", skipped.inputRows().carried().getFirst().get(1));
      assertArrayEquals(new double[] {3, 4}, filled.matrix().row(1));
    }
  }

  static List<Arguments> faults() {
    byte[] eight = new byte[8];
    return List.of(
        arguments(npy("|O", "(1,)", eight), "object array"),
        arguments(npy("<c8", "(1,)", eight), "type \"<c8\""),
        arguments(npy("<f8", "()", eight), "single value"),
        arguments(npy("<f8", "(0, 3)", new byte[0]), "empty"),
        arguments(npy("<f8", "(-1, 3)", eight), "no valid 'shape'"),
        arguments(npy("<f4", "(1,)", eight), "more data follow"),
        arguments(npy("<f4", "(3,)", eight), "cut short"),
        arguments(npy("<f4", "(4294967296, 4294967296)", eight), "the limits are"),
        arguments(npy("<f4", "(2000000000, 1000000)", eight), "[2000000000, 1000000]"),
        arguments(npy(1, "<f4", "True", "(1000000, 100)", eight), "cut short"),
        arguments(npy(4, "<f8", "False", "(1,)", eight), "version 4"),
        arguments(npy("<f8", "(2,)", values("<f8", 1, Double.NaN)), "row 1, column 0"),
        arguments(npy("<f2", "(2,)", values("<f2", 1, 70_000)), "row 1, column 0"),
        arguments(npy("<f8", "(2,)", values("<f8", -1e308, 1e308)), "differ by more than"),
        arguments(idx(0x08, eight, -1, -1, -1), "the limits are"),
        arguments(idx(0x08, eight, 60_000, 28, 28), "cut short"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("faults")
  void namesTheCause(byte[] bytes, String message) throws IOException {
    assertRefused(message, write(bytes));
    assertRefused(message, write(gzip(bytes)));
  }

  @Test
  void refusesAFileCutAnywhere() throws IOException {
    byte[] whole = npy("<f4", "(2, 3)", values("<f4", 1, 2, 3, 4, 5, 100));
    for (int length = 6; length < whole.length; length++) {
      assertRefused("cut short", write(Arrays.copyOf(whole, length)));
    }
  }

  private void assertReadsAnyWay(double[][] expected, byte[] bytes) throws IOException {
    assertReads(expected, write(bytes));
    assertReads(expected, write(gzip(bytes)));
  }

  private Path write(byte[] bytes) throws IOException {
    return Fixtures.write(folder, bytes);
  }

  private static byte[] npy(String descr, String shape, byte[] values) {
    return npy(1, descr, "False", shape, values);
  }

  private static byte[] npy(
      int version, String descr, String fortran, String shape, byte[] values) {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': %s, }".formatted(descr, fortran, shape);
    ByteBuffer start = ByteBuffer.allocate(128).order(ByteOrder.LITTLE_ENDIAN);
    start.put("\223NUMPY".getBytes(ISO_8859_1)).putShort((short) version);
    if (version == 1) {
      start.putShort((short) 118);
    } else {
      start.putInt(116);
    }
    String padding = " ".repeat(start.remaining() - header.length() - 1) + "\n";
    return join(start.put((header + padding).getBytes(ISO_8859_1)).array(), values);
  }

  private static byte[] idx(int type, byte[] values, int... shape) {
    ByteBuffer start = ByteBuffer.allocate(4 + 4 * shape.length).putInt(type << 8 | shape.length);
    Arrays.stream(shape).forEach(start::putInt);
    return join(start.array(), values);
  }

  private static byte[] values(String descr, double... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * (descr.charAt(2) - '0'))
            .order(descr.startsWith("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    for (double value : values) {
      switch (descr.substring(1)) {
        case "f2" -> bytes.putShort(Float.floatToFloat16((float) value));
        case "f4" -> bytes.putFloat((float) value);
        case "f8" -> bytes.putDouble(value);
        case "i1", "u1" -> bytes.put((byte) value);
        case "i2", "u2" -> bytes.putShort((short) value);
        case "i4", "u4" -> bytes.putInt((int) value);
        default -> bytes.putLong((long) value);
      }
    }
    return bytes.array();
  }
}
