package dev.spectralbridges.benchmarks.jmh;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * What benchmarks start from. If a system property names a folder, the first JVM leaves each
 * fixture there, and the later ones neither wait for it nor compile the code that made it.
 */
public final class Fixtures {
  public static final String FOLDER = "benchmarks.fixtures";

  private Fixtures() {}

  @FunctionalInterface
  interface Maker {
    void writeTo(ByteArrayOutputStream out) throws IOException;
  }

  static Path file(String name, Maker maker) throws IOException {
    String folder = System.getProperty(FOLDER);
    Path file = folder == null ? Files.createTempFile("bridges", name) : Path.of(folder, name);
    if (folder == null) {
      file.toFile().deleteOnExit();
    } else if (Files.exists(file)) {
      return file;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    maker.writeTo(out);
    return Files.write(file, out.toByteArray());
  }

  static float[] floats(String name, Supplier<float[]> maker) throws IOException {
    Path file =
        file(
            name,
            out -> out.write(MemorySegment.ofArray(maker.get()).toArray(ValueLayout.JAVA_BYTE)));
    return MemorySegment.ofArray(Files.readAllBytes(file))
        .toArray(ValueLayout.JAVA_FLOAT_UNALIGNED);
  }
}
