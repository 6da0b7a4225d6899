package dev.spectralbridges.serving.format;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * The envelope of every model file: see docs/model-file.md. The header has a checksum of its own,
 * so that a changed byte is never mistaken for a newer format or a short file.
 */
public final class ModelFile {
  static final int HEADER_BYTES = 24;
  static final int LARGEST_BODY = Integer.MAX_VALUE - 64;

  private static final int VERSION = 4;
  private static final byte[] MAGIC = {(byte) 0x89, 'B', 'R', 'I', 'D', 'G', 'E', '\n'};

  private ModelFile() {}

  /** Makes a model of the body of a file. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(ModelInput body) throws IOException;
  }

  /** Writes a whole model file. */
  @FunctionalInterface
  public interface Writer {
    void save(OutputStream out) throws IOException;
  }

  /** Writes a model of this kind, and leaves the stream open. */
  public static void write(OutputStream out, String kind, Consumer<ModelOutput> content)
      throws IOException {
    Objects.requireNonNull(out, "out");
    ModelOutput output = new ModelOutput();
    output.writeString(kind);
    content.accept(output);
    ByteBuffer written = output.written();
    byte[] body = new byte[written.remaining()];
    written.get(body);
    byte[] header = new byte[HEADER_BYTES];
    ByteBuffer fields = ByteBuffer.wrap(header).order(LITTLE_ENDIAN);
    fields
        .put(MAGIC)
        .putInt(output.version())
        .putInt(body.length)
        .putInt(checksum(body, body.length));
    fields.putInt(checksum(header, HEADER_BYTES - Integer.BYTES));
    out.write(header);
    out.write(body);
  }

  /** Reads a file that holds a model of this kind. */
  public static <T> T read(Path file, String kind, Parser<T> parser) throws IOException {
    try (InputStream in = open(file)) {
      return read(in, file.toString(), kind, parser);
    }
  }

  /** Opens a model file. A file stream needs no classes that a new JVM has yet to load. */
  public static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(Objects.requireNonNull(file, "file"))) {
      throw new IOException(file + " is a folder, not a model file");
    }
    boolean ordinary =
        file.getFileSystem().equals(FileSystems.getDefault()) && Files.isReadable(file);
    return ordinary ? new FileInputStream(file.toFile()) : Files.newInputStream(file);
  }

  /** Reads a model of this kind to the end of the stream. Messages start with {@code source}. */
  public static <T> T read(InputStream in, String source, String kind, Parser<T> parser)
      throws IOException {
    ModelInput body = body(in, source);
    body.requireKind(kind);
    T model = parser.parse(body);
    body.requireEnd();
    return model;
  }

  /** Reads and checks a file to its end, and returns its body after the kind. */
  public static ModelInput body(InputStream in, String source) throws IOException {
    return new ModelInput(ByteBuffer.wrap(checkedBody(in, source)).order(LITTLE_ENDIAN), source);
  }

  /**
   * Tells whether a stream that can be reset seems to hold this kind of model. It checks nothing.
   */
  public static boolean seemsToHold(InputStream in, String kind) throws IOException {
    byte[] name = kind.getBytes(UTF_8);
    int start = HEADER_BYTES + Integer.BYTES;
    in.mark(start + name.length);
    byte[] head = in.readNBytes(start + name.length);
    in.reset();
    return head.length == start + name.length
        && head[HEADER_BYTES] == name.length
        && Arrays.equals(head, start, head.length, name, 0, name.length);
  }

  /** Returns the bytes that a model writes. */
  public static byte[] bytesOf(Writer model) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      model.save(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  private static byte[] checkedBody(InputStream in, String source) throws IOException {
    byte[] header = readUpTo(Objects.requireNonNull(in, "in"), HEADER_BYTES);
    int compared = Math.min(header.length, MAGIC.length);
    if (!Arrays.equals(header, 0, compared, MAGIC, 0, compared)) {
      throw new IOException(source + " is not a model file, or its first bytes are damaged");
    }
    if (header.length < HEADER_BYTES) {
      throw new IOException(source + " is cut short: it has only " + header.length + " bytes");
    }
    ByteBuffer fields = ByteBuffer.wrap(header).order(LITTLE_ENDIAN).position(MAGIC.length);
    int version = fields.getInt();
    int length = fields.getInt();
    int bodyChecksum = fields.getInt();
    if (fields.getInt() != checksum(header, HEADER_BYTES - Integer.BYTES)
        || version < 1
        || length < 0
        || length > LARGEST_BODY) {
      throw new IOException(source + " is damaged: its header does not match its checksum");
    }
    if (version > VERSION) {
      throw new IOException(
          "%s has the newer format version %d; this release reads up to %d, so upgrade it"
              .formatted(source, version, VERSION));
    }
    // This allocates as bytes arrive, not what the header claims.
    byte[] body = readUpTo(in, length);
    if (body.length < length) {
      throw new IOException(
          "%s is cut short: it has %d of %d bytes"
              .formatted(source, HEADER_BYTES + body.length, (long) HEADER_BYTES + length));
    }
    if (checksum(body, length) != bodyChecksum) {
      throw new IOException(source + " is damaged: its contents do not match their checksum");
    }
    if (in.read() >= 0) {
      throw new IOException(source + " is damaged: more bytes follow the model");
    }
    return body;
  }

  /** A file stream's own {@code readNBytes} seeks, which a pipe cannot. */
  private static byte[] readUpTo(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[Math.min(length, 1 << 20)];
    int count = in.readNBytes(bytes, 0, bytes.length);
    while (count == bytes.length && count < length) {
      bytes = Arrays.copyOf(bytes, (int) Math.min(length, 2L * count));
      count += in.readNBytes(bytes, count, bytes.length - count);
    }
    return count == bytes.length ? bytes : Arrays.copyOf(bytes, count);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
