package dev.spectralbridges.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Selection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.function.Executable;

/** Writes inputs and checks what is read from them. */
public final class Fixtures {
  private Fixtures() {}

  /** The name has no extension: the content must tell the format. */
  public static Path write(Path folder, byte[] bytes) throws IOException {
    return Files.write(Files.createTempFile(folder, "input", ""), bytes);
  }

  public static Path write(Path folder, String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "input", ""), text);
  }

  /** Selects the usual features, with this action on missing values. */
  public static Selection selecting(String missing, String classColumn, String... carried) {
    return new Selection(
        List.of(),
        List.of(),
        classColumn,
        null,
        List.of(carried),
        Missing.parse(missing),
        List.of(),
        0);
  }

  public static Selection forModel(int width, String... names) {
    return new Selection(
        List.of(), List.of(), null, null, List.of(), Missing.ERROR, List.of(names), width);
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  /** Returns an archive of names and contents in turn, each a text or bytes. */
  public static byte[] zip(Object... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        out.putNextEntry(new ZipEntry((String) entries[i]));
        out.write(
            entries[i + 1] instanceof byte[] content
                ? content
                : entries[i + 1].toString().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  public static byte[] resource(String name) throws IOException {
    try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    }
  }

  /** Reads a file with these options, and checks its rows and that a notice says something. */
  public static void assertReads(
      double[][] expected, String notice, DataFile.Options options, Path file) throws IOException {
    try (DataFile data = options.read(file)) {
      assertArrayEquals(expected, rows(data.matrix()));
      assertTrue(data.notices().toString().contains(notice), data.notices().toString());
    }
  }

  public static byte[] join(byte[] first, byte[] second) {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.writeBytes(first);
    both.writeBytes(second);
    return both.toByteArray();
  }

  public static double[][] rows(Matrix matrix) {
    double[][] rows = new double[matrix.rows()][];
    for (int row = 0; row < rows.length; row++) {
      rows[row] = matrix.row(row);
    }
    return rows;
  }

  public static void assertReads(double[][] expected, Path file, String... ignored)
      throws IOException {
    try (Matrix matrix = Tables.readMatrix(file, ignored)) {
      assertArrayEquals(expected, rows(matrix));
    }
  }

  public static void assertRefused(String expected, Path file) {
    assertRefused(file + ": ", () -> Tables.readMatrix(file).close());
    assertRefused(expected, () -> Tables.readMatrix(file).close());
  }

  public static void assertRefused(String expected, Executable reading) {
    String message = assertThrows(IOException.class, reading).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
