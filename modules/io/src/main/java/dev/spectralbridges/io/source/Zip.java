package dev.spectralbridges.io.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/**
 * The files of a zip archive. Each is checked against its checksum when it has been read to its
 * end.
 */
public final class Zip implements Closeable {
  private static final Pattern METHOD = Pattern.compile("compression method: ([0-9]{1,5})");

  private final Source source;
  private final ZipFile file;
  private final Map<String, ZipEntry> entries = new LinkedHashMap<>();

  public Zip(Source source) throws IOException {
    this.source = source;
    Path path = source.file();
    try {
      file = new ZipFile(path.toFile(), ISO_8859_1); // Serves only for names not marked as UTF-8.
    } catch (ZipException e) {
      Matcher method = METHOD.matcher(String.valueOf(e.getMessage()));
      if (method.find()) {
        int code = Integer.parseInt(method.group(1));
        String name = Objects.toString(ZipMethod.getMethodByCode(code), "method " + code);
        throw Source.notRead(
            "a zip archive compressed with " + name.toLowerCase(Locale.ROOT), "unpack it first");
      }
      throw new IOException(
          "the zip archive is cut short, damaged or encrypted (" + e.getMessage() + ")", e);
    }
    file.stream()
        .filter(
            entry ->
                !entry.isDirectory() && !entry.getName().matches("(.*/)?(__MACOSX/.*|\\.[^/]*)"))
        .forEach(entry -> entries.put(entry.getName(), entry));
  }

  /** Returns the names of the files, apart from hidden ones. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  public boolean has(String name) {
    return entries.containsKey(name);
  }

  /** Refuses values that would take far more memory than the archive has bytes. */
  public void requireWithinLimit(long bytes) throws IOException {
    Source.requirePlausible(bytes, source.packedSize());
  }

  /** Returns the unpacked size that the archive declares for a file. */
  public long size(String name) {
    return entry(name).getSize();
  }

  public Source open(String name) throws IOException {
    ZipEntry entry = entry(name);
    Unpacked.requireWithinLimit(entry.getSize(), source.packedSize());
    return source.entry(
        new Unpacked("zip", () -> checked(entry), source::packedSize),
        name,
        entry.getCompressedSize());
  }

  private ZipEntry entry(String name) {
    return Objects.requireNonNull(entries.get(name));
  }

  private InputStream checked(ZipEntry entry) throws IOException {
    return new CheckedInputStream(file.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("they do not match their checksum");
        }
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
