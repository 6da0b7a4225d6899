package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CentresOptionTest {
  private static final String CENTRES = "x,y\n-40,-40\n40,-40\n-40,40\n-41,-40\n";

  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Blobs.write(folder.resolve("blobs.csv"), "x,y\n", p -> p.x() + "," + p.y());
  }

  private Path centres(String text) throws IOException {
    return Files.writeString(folder.resolve("centres.csv"), text);
  }

  private Run cluster(Object... more) {
    return Run.of(Stream.concat(Stream.of("cluster", input, "-k", 3), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CENTRES,
        "-40,-40\n40,-40\n-40,40\n-41,-40\n",
        "note;y;x\na;-40;-40\nb;-40;40\nc;40;-40\nd;-40;-41\n",
        "dim_0,dim_1\n-40,-40\n40,-40\n-40,40\n-41,-40\n"
      })
  void columnsGoByNameOrElseByPosition(String text) throws IOException {
    Run run =
        cluster("--centres", centres(text), "--save-centres", "-", "-o", folder.resolve("o.csv"))
            .assertSucceeded();
    assertEquals("x,y", run.out().lines().findFirst().orElseThrow());
    assertArrayEquals(
        new double[] {-40, -40, 40, -40, -40, 40, -41, -40},
        run.numbers().stream().flatMapToDouble(Arrays::stream).toArray(),
        1e-4);
  }

  @Test
  void writesTheStepsOfAnExampleWorkedByHand() throws IOException {
    input = Files.writeString(folder.resolve("line.csv"), "x\n4\n-3\n8\n");
    Path eigenvalues = folder.resolve("eigenvalues.csv");
    Run run =
        Run.of(
                "cluster",
                input,
                "-k",
                1,
                "--centres",
                centres("x\n0\n10\n"),
                "--power",
                1,
                "--save-affinities",
                "-",
                "--save-eigenvalues",
                eigenvalues,
                "-o",
                folder.resolve("o.csv"))
            .assertSucceeded();
    assertEquals("cell_0,cell_1", run.out().lines().findFirst().orElseThrow());
    assertArrayEquals(new double[] {0, (0.4 + 0.2) / 3}, run.numbers().getFirst(), 1e-6);
    List<String> lines = Files.readAllLines(eigenvalues);
    assertEquals("eigenvalue", lines.getFirst());
    assertArrayEquals(
        new double[] {0, 2},
        lines.stream().skip(1).mapToDouble(Double::parseDouble).toArray(),
        1e-9);
  }

  @Test
  void savedCentresGiveTheSameClustersAgain() {
    Path saved = folder.resolve("saved.tsv.gz");
    cluster("--tessellations", 1, "--standardize", "--save-centres", saved).assertSucceeded();
    assertEquals(
        Blobs.labels(), cluster("--centres", saved, "--standardize").assertSucceeded().clusters());
  }

  @Test
  void mappedCentresDoNotGetTheInputsNames() {
    Run run = cluster("--normalize", "--save-centres", "-", "-o", folder.resolve("o.csv"));
    assertEquals("dim_0,dim_1", run.assertSucceeded().out().lines().findFirst().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x,z;1,2;3,4;5,6 | lacks the column 'y'
          1,2,3;4,5,6;7,8,9 | has 3 columns, but the input has 2
          x,y;1,2;3,;5,6 | line 3
          x,y;1,2;3,4 | at most the number of centres
          """)
  void badCentresAreRefusedAndNothingIsWritten(String lines, String message) throws IOException {
    Path saved = folder.resolve("saved.csv");
    cluster("--centres", centres(lines.replace(';', '\n')), "--save-centres", saved)
        .assertRefused(message);
    assertFalse(Files.exists(saved));
  }

  @Test
  void badCombinationsAreRefused() throws IOException {
    Path file = centres(CENTRES);
    for (String other :
        List.of(
            "--cells=4",
            "--iterations=3",
            "--tessellations=2",
            "--select-cells=5",
            "--active",
            "--method=kmeans")) {
      cluster("--centres", file, other).assertRefused(other.replaceAll("=.*", ""));
    }
    cluster("--centres", file, "--save-centres", file).assertRefused("overwrite an input");
    cluster("--centres", folder.resolve("absent.csv")).assertRefused("absent.csv");
    cluster("--save-affinities", folder.resolve("a.npy")).assertRefused("promises .npy");
    cluster("--save-eigenvalues", folder.resolve("e.csv"), "--method=gmm")
        .assertRefused("only to bridges");
  }
}
