package dev.spectralbridges.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own shows: signals, descriptors, and a shell's reading of a line. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class ProcessTest {
  @TempDir Path folder;

  @BeforeEach
  void writeInput() throws IOException {
    Blobs.write(folder.resolve("in.csv"));
  }

  /** Starts a shell in the folder, to which the command is a function. */
  private Process shell(String script) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder(
            "sh",
            "-c",
            "bridges() { exec \"$JAVA\" -XX:TieredStopAtLevel=1 $FLAGS "
                + Main.class.getName()
                + " \"$@\"; }; "
                + script);
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    shell
        .environment()
        .put(
            "CLASSPATH",
            System.getProperty("jdk.module.path", "")
                + ":"
                + System.getProperty("java.class.path"));
    return shell.directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private String run(int status, String script) throws IOException, InterruptedException {
    Process process = shell(script);
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(status, process.waitFor(), said);
    return said;
  }

  private List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aSignalLeavesTheOldFilesAndNoOthers() throws IOException, InterruptedException {
    // The run waits at the pipe, which nobody reads, with its files written but not moved.
    Process process =
        shell(
            "mkfifo pipe; echo old >m; bridges cluster in.csv -k 3 --model m --summary s.json -o"
                + " pipe");
    while (files().size() < 5) {
      assertFalse(process.waitFor(20, TimeUnit.MILLISECONDS));
    }
    process.destroy();
    assertEquals(128 + 15, process.waitFor());
    assertEquals(List.of("in.csv", "m", "pipe"), files());
    assertEquals("old\n", Files.readString(folder.resolve("m")));
  }

  @Test
  void openDescriptorsAreAppendedTo() throws IOException, InterruptedException {
    run(
        0,
        "echo old | tee a b >c; bridges cluster in.csv -k 3 -o /dev/fd/1 --summary /dev/stderr"
            + " --save-centres /dev/fd/7 >>a 2>>b 7>>c");
    for (Map.Entry<String, String> log :
        Map.of("a", "cluster,", "b", "\"sizes\"", "c", "x,").entrySet()) {
      String text = Files.readString(folder.resolve(log.getKey()));
      assertTrue(text.startsWith("old\n") && text.contains(log.getValue()), text);
    }
    assertTrue(run(2, "bridges cluster in.csv -o /dev/fd/7 7<a").contains("not open for writing"));
  }

  @Test
  void aCompressorThatCannotLoadIsAMessage() throws IOException, InterruptedException {
    String said =
        run(1, "FLAGS=-Djava.io.tmpdir=in.csv; bridges cluster in.csv -k 3 -o out.csv.zst");
    assertTrue(
        said.contains("cannot write out.csv.zst: cannot load") && !said.contains("\tat "), said);
    assertEquals(List.of("in.csv"), files());
  }

  @Test
  void theLineThatRepeatsARunRuns() throws IOException, InterruptedException {
    Path input = Files.writeString(folder.resolve("a\tb's"), "x\ty\n1\t2\n3\t4\n9\t9\n");
    Path page = folder.resolve("r.html");
    Run first =
        Run.of("cluster", input, "-k", 2, "--separator", "\t", "--report", page).assertSucceeded();
    String line =
        Files.readString(page)
            .replaceFirst("(?s).*<pre>(.*)</pre>.*", "$1")
            .replace("&quot;", "\"");
    assertEquals(first.out(), run(0, line + " 2>/dev/null"));
  }
}
