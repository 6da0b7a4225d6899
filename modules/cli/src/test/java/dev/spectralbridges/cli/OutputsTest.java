package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Blobs.write(folder.resolve("blobs.csv"));
  }

  @Test
  void checksPathsBeforeReading() {
    Path absent = folder.resolve("absent.csv");
    Run.of("cluster", absent, "-k", 3, "-o", folder).assertRefused("it is a folder");
    Run.of("cluster", absent, "-k", 3, "--model", folder.resolve("a/b"))
        .assertRefused("its folder does not exist");
  }

  @Test
  void neverOverwritesAnInput() throws IOException {
    String before = Files.readString(input);
    Path link = Files.createLink(folder.resolve("link"), input);
    for (Path output : List.of(input, folder.resolve("./blobs.csv"), link)) {
      Run.of("cluster", input, "-k", 3, "-o", output).assertRefused("would overwrite an input");
    }
    assertEquals(before, Files.readString(input));
  }

  @Test
  void keepsOutputsApart() {
    Run.of("cluster", input, "-k", 3, "-o", folder.resolve("a"), "--model", folder.resolve("./a"))
        .assertRefused("the output of -o goes there too");
  }

  @Test
  void checksWhereADanglingLinkLeads() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("end"));
    Run.of("cluster", input, "-k", 3, "-o", link, "--model", folder.resolve("end"))
        .assertRefused("the output of -o goes there too");
    Path lost = Files.createSymbolicLink(folder.resolve("lost"), Path.of("absent/end"));
    Run.of("cluster", input, "-k", 3, "-o", lost).assertRefused("whose folder does not exist");
    Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
    Run.of("cluster", input, "-k", 3, "-o", loop).assertRefused("form a loop");
  }

  @Test
  void aFailedRunLeavesTheFolderAsItWas() throws IOException {
    Path labels = Files.writeString(folder.resolve("labels.csv"), "old");
    Run.of("cluster", input, "-k", 1000, "-o", labels, "--summary", folder.resolve("s.json"))
        .assertRefused("1000");
    assertEquals("old", Files.readString(labels));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(input, labels), files.sorted().toList());
    }
  }

  @Test
  void aClosedPipeEndsQuietlyAndCostsNoFile() {
    Path summary = folder.resolve("s.json");
    Run run =
        Run.writingTo(
            failing("Broken pipe"),
            "cluster",
            input,
            "-k",
            3,
            "--ignore",
            "label",
            "--summary",
            summary);
    assertFalse(run.assertSucceeded().err().contains("pipe"), run.err());
    assertTrue(Files.exists(summary));
  }

  @Test
  void aFullDiskIsAFailure() {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full), "this system has no /dev/full");
    Run run = Run.of("cluster", input, "-k", 3, "-o", full).assertSays("cannot write /dev/full");
    assertEquals(1, run.status());
  }

  private static OutputStream failing(String message) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        throw new IOException(message);
      }
    };
  }

  @Test
  void neverOverwritesAFileOfAnInputFolder() throws IOException {
    Run.of("cluster", folder, "-k", 3, "-o", input).assertRefused("would overwrite an input");
    Run.of("cluster", folder, "-k", 3, "--model", input).assertRefused("would overwrite an input");
  }

  @Test
  void oneOutputThatFailsLeavesAllTheOldFiles() throws IOException {
    Path model = Files.writeString(folder.resolve("m"), "old");
    assumeTrue(Files.isWritable(Path.of("/dev/full")), "this system has no /dev/full");
    Run run =
        Run.of(
            "cluster",
            input,
            "-k",
            3,
            "--model",
            model,
            "-o",
            folder.resolve("l.csv"),
            "--summary",
            "/dev/full");
    assertEquals(1, run.status());
    assertEquals("old", Files.readString(model));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(input, model), files.sorted().toList());
    }
  }

  @Test
  void aMoveThatFailsTakesBackTheEarlierOnes() throws IOException {
    Path model = Files.writeString(folder.resolve("m"), "old");
    Path summary = folder.resolve("s.json");
    OutputStream obstructing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            Files.createDirectories(summary.resolve("in the way"));
          }
        };
    Run.writingTo(obstructing, "cluster", input, "-k", 3, "--model", model, "--summary", summary)
        .assertSays("cannot write " + summary);
    assertEquals("old", Files.readString(model));
  }

  @Test
  void aReplacedFileKeepsItsGroup() throws IOException {
    Path model = Files.writeString(folder.resolve("m"), "old");
    try {
      Files.setAttribute(model, "unix:gid", 4242);
    } catch (IOException | UnsupportedOperationException e) {
      Assumptions.abort("this user cannot give a file to another group");
    }
    Run.of("cluster", input, "-k", 3, "--model", model).assertSucceeded();
    assertEquals(4242, Files.getAttribute(model, "unix:gid"));
    assertTrue(Files.size(model) > 3);
  }

  @Test
  void aNameThatPromisesAnotherFormatIsRefused() {
    Run.of("cluster", input, "-o", folder.resolve("zones.geojson"))
        .assertRefused("promises .geojson");
  }

  @Test
  void guardedIdsArePairedAgain() throws IOException {
    Path rows = Files.writeString(folder.resolve("ids.csv"), "id,x\n@a,1\n+b,2\n-c,9\n=d,10\n");
    Path labels = folder.resolve("labels.csv");
    Run.of("cluster", rows, "-k", 2, "--carry", "id", "-o", labels).assertSucceeded();
    Files.writeString(rows, "id,x\n@a,1\n-c,9\n+b,2\n=d,10\n");
    assertEquals(
        List.of("0", "1", "0", "1"),
        Run.of("score", rows, "--labels", labels).assertSucceeded().clusters());
  }

  @Test
  void exactTextKeepsTheBlanksAroundACell() throws IOException {
    Path rows = Files.writeString(folder.resolve("ids.csv"), "id,x\n a ,1\nb,2\n");
    assertTrue(
        Run.of("cluster", rows, "-k", 1, "--carry", "id", "--exact-text").out().contains(", a \n"));
    assertTrue(Run.of("cluster", rows, "-k", 1, "--carry", "id").out().contains(",a\n"));
  }

  @Test
  void messagesShowWhatWouldCommandATerminal() throws IOException {
    Run.of("cluster", folder.resolve("a\033[2J")).assertRefused("a\\u001B[2J: no such file");
    Run.of("cluster", input, "--a\033").assertRefused("--a\\u001B");
    Path rows = Files.writeString(folder.resolve("bad.csv"), "x\n1\n2\n3" + (char) 0x202e + "z\n");
    Run.of("cluster", rows).assertRefused("3\\" + "u202Ez");
  }
}
