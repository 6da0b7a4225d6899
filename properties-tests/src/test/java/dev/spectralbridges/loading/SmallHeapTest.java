package dev.spectralbridges.loading;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In a service with a heap of 64 MB, work is done or refused in words, and the service goes on. */
class SmallHeapTest {
  private final Jvm jvm = new Jvm().with("-Xmx64m").with("-XX:+UseG1GC");

  @TempDir Path folder;

  @Test
  void readsWideRowsAfterItHasRefusedLongLines() throws Exception {
    Path list = write("list.jsonl", 3, "{\"v\": [" + "0.5,".repeat(1_000_000) + "1]}");
    Path fields = write("fields.csv", 3, "0.123456789,".repeat(1_000_000) + "1");
    Path wide = write("wide.jsonl", 300, "{\"v\": [" + "0.5,".repeat(39_999) + "1]}");
    List<String> lines = jvm.run("read=" + list, "read=" + fields, "read=" + wide);
    assertTrue(lines.get(0).startsWith("read " + list + ": reading it needs more"), lines.get(0));
    assertTrue(lines.get(1).startsWith("read " + fields + ": reading it needs more"), lines.get(1));
    assertEquals("read 300 x 40000", lines.get(2));
  }

  @Test
  void namesTheLimitThatALineBelowTheHeaderPasses() throws Exception {
    Path file = write("long.csv", 1, "x,note\n1," + "a".repeat(20_000_000));
    assertEquals(
        List.of(
            "read "
                + file
                + ": no line of data ends within the first 16777216 characters, the limit"),
        jvm.run("read=" + file));
  }

  /** Blank lines make the largest blocks. */
  @Test
  void manyCoresReadNoFurtherAheadThanTheHeapAllows() throws Exception {
    Path file = write("blank.csv", 1, "1.5,2\n".repeat(1000) + "\n".repeat(6_000_000) + "3,4");
    assertEquals(
        List.of("read 1001 x 2"), jvm.with("-XX:ActiveProcessorCount=16").run("read=" + file));
  }

  @Test
  void kMeansCountsTheRowsThatItsSeedingHolds() throws Exception {
    List<String> lines = jvm.run("k-means=1000000", "k-means=400000");
    assertTrue(lines.get(0).contains("k-means of 1000000 rows needs about"), lines.get(0));
    assertEquals("k-means 400000 labels", lines.get(1));
  }

  private Path write(String name, int rows, String row) throws IOException {
    return Files.write(folder.resolve(name), Collections.nCopies(rows, row));
  }
}
