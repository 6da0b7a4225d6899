package dev.spectralbridges.io.source;

import dev.spectralbridges.data.internal.ExitHook;
import dev.spectralbridges.data.internal.Visible;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file, a pipe, standard input or an entry of an archive, unpacked. They can be read
 * once.
 */
public final class Source implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The most compressions and archives around one file. */
  private static final int MOST_LAYERS = 4;

  private final InputStream raw;
  private final String name;
  private final long storedBytes;

  /** The bytes of the outermost file that have been read. */
  private final LongSupplier packedBytes;

  private BufferedInputStream in;
  private @Nullable Path plainFile;
  private @Nullable Path copy;
  private @Nullable ExitHook removal;
  private int layers;

  private Source(
      InputStream raw,
      String name,
      @Nullable Path plainFile,
      long storedBytes,
      LongSupplier packedBytes) {
    this.raw = raw;
    this.name = name;
    this.plainFile = plainFile;
    this.storedBytes = storedBytes;
    this.packedBytes = packedBytes;
    in = new BufferedInputStream(raw, BUFFER_BYTES);
  }

  public static Source open(Path file) throws IOException {
    if (isStandardInput(file)) {
      return counted(CloseShieldInputStream.wrap(System.in), file, -1);
    }
    if (Files.notExists(file)) {
      throw new IOException("no such file");
    }
    if (!Files.isReadable(file)) {
      throw new IOException("no permission to read it");
    }
    if (!file.getFileSystem().equals(FileSystems.getDefault())) {
      return counted(Files.newInputStream(file), file, -1);
    }
    if (!Files.isRegularFile(file)) {
      return counted(new FileInputStream(file.toFile()), file, -1);
    }
    long size = Files.size(file);
    return counted(new FileInputStream(file.toFile()), file, size);
  }

  private static Source counted(InputStream bytes, Path file, long storedBytes) throws IOException {
    CountedStream counted = new CountedStream(bytes);
    return new Source(counted, file.toString(), storedBytes < 0 ? null : file, storedBytes, counted)
        .unpacked(0);
  }

  /** Returns the size of the outermost file, once {@link #file} has been called. */
  long packedSize() {
    return layers == 0 && storedBytes >= 0 ? storedBytes : packedBytes.getAsLong();
  }

  /** Returns the source of an entry of this archive. */
  Source entry(InputStream bytes, String entryName, long packedSize) throws IOException {
    return new Source(bytes, entryName, null, packedSize, this::packedSize).unpacked(layers + 1);
  }

  private Source unpacked(int outerLayers) throws IOException {
    try {
      for (layers = outerLayers; layers <= MOST_LAYERS; layers++) {
        Packing packing = Packing.of(peek(Packing.MAGIC_BYTES));
        if (packing == null) {
          return this;
        }
        BufferedInputStream packed = in;
        in =
            new BufferedInputStream(
                new Unpacked(
                    packing.name().toLowerCase(Locale.ROOT),
                    () -> packing.unpack(packed),
                    packedBytes),
                BUFFER_BYTES);
        plainFile = null;
      }
      throw new IOException("it is packed more than " + MOST_LAYERS + " times over, the limit");
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  /** Restates a failure with the name of the file in front. */
  public static IOException failure(Path file, Exception cause) {
    String reason =
        cause instanceof UncheckedIOException wrapped
                && String.valueOf(wrapped.getCause()).equals(cause.getMessage())
            ? Objects.requireNonNull(wrapped.getCause()).getMessage()
            : cause.getMessage();
    return new IOException(
        Visible.text((isStandardInput(file) ? "standard input" : file) + ": " + reason), cause);
  }

  /** Refuses a kind of file that no reader takes, and says how to get one that is read. */
  public static IOException notRead(String kind, String conversion) {
    return new IOException("this is " + kind + ", which is not read; " + conversion);
  }

  /** Refuses a declared size that is out of all proportion to the file, before it is believed. */
  public static void requirePlausible(long declaredBytes, long fileBytes) throws IOException {
    Unpacked.requireWithinLimit(declaredBytes, fileBytes, "save it as .npy or CSV");
  }

  public static String noNativeCode(LinkageError cause) {
    return "cannot load the native code of the compression (%s); java.io.tmpdir must be writable, have room and allow execution"
        .formatted(cause.getMessage());
  }

  public static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  /**
   * Returns a file with all the bytes, for a format that is not read in order. Unless they lie in
   * one, they are copied.
   */
  public Path file() throws IOException {
    if (plainFile != null) {
      return plainFile;
    }
    if (copy == null) {
      copy = Files.createTempFile("bridges", ".input");
      removal = new ExitHook(copy.toFile()::delete);
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
    }
    return copy;
  }

  public String name() {
    return name;
  }

  public InputStream stream() {
    return in;
  }

  /** Returns the size on disk, or −1 for a pipe. */
  public long storedBytes() {
    return storedBytes;
  }

  /** Returns whether the bytes lie on disk as they are read, so that they can be mapped. */
  public boolean isPlainFile() {
    return plainFile != null;
  }

  /** Returns the next bytes without consuming them; fewer than asked for at the end. */
  public byte[] peek(int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }

  /** Consumes a part of a binary header. */
  public byte[] headerBytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new IOException("the file is cut short inside its header");
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      in.close();
    } finally {
      if (removal != null) {
        removal.close();
      }
      if (copy != null && !copy.toFile().delete()) { // Windows keeps a file while it is mapped.
        copy.toFile().deleteOnExit();
      }
    }
  }
}
