package dev.spectralbridges.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.management.ThreadMXBean;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.io.table.Missing;
import dev.spectralbridges.io.table.Selection;
import dev.spectralbridges.io.table.Table;
import dev.spectralbridges.serving.Predictor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** The parsers that the project wrote, and what they must do with any bytes. */
enum Parser {
  NPY("\223NUMPY"),
  IDX("\0\0"),
  LIBSVM("1 2:3"),
  CSV(""),
  JSON("[{\"v\":"),
  WRAPPED("{\""),
  LISTS("n,v\n1,\"[1"),
  ARFF("@relation r\n"),
  WORDS("2 2\n"),
  VECS("\2\0\0\0"),
  SCIPY(""),
  FOOTER(""),
  SHEET(""),
  MODEL("");

  /** A header may declare a million columns, and each has a few buffers and perhaps a name. */
  private static final long MOST_ALLOCATED = 200L << 20;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Put before the bytes, so that they reach this parser and no other. */
  final String prefix;

  Parser(String prefix) {
    this.prefix = prefix;
  }

  /**
   * Parses a few kilobytes at most, and returns whether they were accepted. Anything but a result
   * or an {@link IOException} of the project's own is a failure, as is a huge allocation.
   */
  boolean check(byte[] bytes, Path scratch) throws IOException {
    byte[] start = this == MODEL ? modelHeader(bytes) : prefix.getBytes(ISO_8859_1);
    byte[] whole = ByteBuffer.allocate(start.length + bytes.length).put(start).put(bytes).array();
    if (this == MODEL) {
      byte[] model = whole;
      return attempt(() -> use(Predictor.load(model)));
    }
    whole =
        switch (this) {
          case SCIPY -> Seeds.sparseArchive(bytes);
          case FOOTER -> Seeds.parquet(bytes);
          case SHEET -> Seeds.workbook(bytes);
          default -> whole;
        };
    Files.write(scratch, whole);
    attempt(() -> Tables.readClasses(scratch, null));
    InputStream original = System.in;
    byte[] piped = whole;
    try { // A pipe has no size to check a header against.
      attempt(
          () -> {
            System.setIn(new ByteArrayInputStream(piped));
            read(Path.of("-"), bytes.length % 2 == 0 ? "skip" : "median");
          });
    } finally {
      System.setIn(original);
    }
    return attempt(() -> read(scratch, "error"));
  }

  private interface Reading {
    void run() throws IOException;
  }

  private static boolean attempt(Reading reading) {
    return attempt(reading, true);
  }

  /**
   * The first use of a class allocates much under a fuzzer, so a large figure is measured again.
   */
  private static boolean attempt(Reading reading, boolean first) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    boolean accepted = true;
    try {
      reading.run();
    } catch (IOException e) {
      accepted = false;
      if (e.getCause() instanceof RuntimeException cause
          && !cause.getStackTrace()[0].getClassName().startsWith("dev.spectralbridges.")) {
        throw new AssertionError("an error was not worded for users", e);
      }
    }
    long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
    if (allocated > MOST_ALLOCATED && first) {
      return attempt(reading, false);
    }
    if (allocated > MOST_ALLOCATED) {
      throw new AssertionError(allocated + " bytes were allocated");
    }
    return accepted;
  }

  private static void read(Path file, String missing) throws IOException {
    Selection all =
        new Selection(
            List.of(), List.of(), null, null, List.of(), Missing.parse(missing), List.of(), 0);
    try (Table table = Tables.read(file, all)) {
      if (table.matrix().rows() + table.inputRows().skipped() != table.inputRows().count()) {
        throw new AssertionError("rows were lost");
      }
    }
  }

  private static void use(Predictor model) {
    double[] point = new double[model.columns()];
    Arrays.setAll(point, column -> column - 0.5);
    int cluster = model.predict(point);
    if (model.assess(point).softAssignment().length != model.clusters()
        || cluster < -1
        || cluster >= model.clusters()) {
      throw new AssertionError(model + " predicts the cluster " + cluster);
    }
  }

  /** Gives a body the right checksums, which no fuzzer would find. */
  private static byte[] modelHeader(byte[] body) {
    byte[] header = new byte[Seeds.MODEL_HEADER_BYTES];
    ByteBuffer fields = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
    fields.put("\211BRIDGE\n".getBytes(ISO_8859_1)).putInt(1).putInt(body.length);
    fields.putInt(checksum(body, body.length));
    fields.putInt(checksum(header, header.length - Integer.BYTES));
    return header;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
