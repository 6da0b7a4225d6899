package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuggestCommandTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Blobs.write(folder.resolve("blobs.csv"), "x,y\n", p -> p.x() + "," + p.y());
  }

  @Test
  void ranksEveryKOnceBestFirst() {
    Run run = Run.of("suggest", input).assertSucceeded().assertSays("k = 3 ranks first");
    assertTrue(run.out().startsWith("k,score,agreement,eigengap\n3,"), run.out());
    List<double[]> lines = run.numbers();
    assertEquals(
        IntStream.rangeClosed(2, 40).boxed().toList(),
        lines.stream().map(line -> (int) line[0]).sorted().toList());
    for (int i = 1; i < lines.size(); i++) {
      assertTrue(lines.get(i - 1)[1] >= lines.get(i)[1], run.out());
    }
  }

  @Test
  void stopsAtTheLargestKOrWhereTheRowsDo() throws IOException {
    Path file = folder.resolve("ranking.csv");
    assertEquals(
        "",
        Run.of("suggest", input, "--max-k", 5, "--standardize", "-o", file)
            .assertSucceeded()
            .out());
    assertEquals(5, Files.readAllLines(file).size());
    Files.write(input, Files.readAllLines(input).subList(0, 31));
    Run.of("suggest", input)
        .assertSucceeded()
        .assertSays("too few distinct rows to rank a k above");
  }

  @Test
  void givesClusterItsK() {
    Run run = Run.of("cluster", input).assertSucceeded().assertSays("using k = 3");
    assertEquals(Run.of("cluster", input, "-k", 3).out(), run.out());
  }

  @Test
  void refusesMistakes() {
    Run.of("suggest", input, "--max-k", 1).assertRefused("--max-k is 1");
    Run.of("suggest", input, "--tessellations", 1).assertRefused("compares tessellations");
    Run.of("suggest", input, "--method", "magic").assertRefused("--method is magic");
    Run.of("suggest", input, "-o", input).assertRefused("would overwrite an input");
  }
}
