package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterCommandTest {
  @TempDir Path folder;
  private Path input;

  @BeforeEach
  void writeInput() throws IOException {
    input = Blobs.write(folder.resolve("blobs.csv"));
  }

  @Test
  void labelsEveryRowInOrder() {
    Run run = cluster().assertSucceeded();
    assertEquals(Blobs.labels(), run.clusters());
    assertTrue(run.out().startsWith("cluster,confidence\n"));
    assertTrue(run.out().lines().skip(1).allMatch(line -> line.matches("[012],[01]\\.\\d{6}")));
    run.assertSays("300 rows, 2 columns: x, y\nleft out: label (classes)\n");
    run.assertSays("3 clusters of sizes 150, 100, 50\n");
    run.assertSays("ARI 1.0000, NMI 1.0000, accuracy 1.0000");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method bridges --tessellations 1 --cells 12 --iterations 5 --seed 7",
        "--power inf --contrast 1000",
        "--standardize",
        "--normalize",
        "--pca 2",
        "--perplexity 5",
        "--kernel rbf",
        "--kernel polynomial",
        "--columns y,1"
      })
  void findsTheBlobsWithAnyOption(String options) {
    assertEquals(
        Blobs.labels(), cluster((Object[]) options.split(" ")).assertSucceeded().clusters());
  }

  @Test
  void writesTheSameBytesOnAnyThreadsAndToAFile() throws IOException {
    Path labels = folder.resolve("labels.csv");
    assertEquals("", cluster("--threads", 1, "-o", labels).assertSucceeded().out());
    assertEquals(cluster("--threads", 3).out(), Files.readString(labels));
  }

  @Test
  void writesTheSummaryAsJson() throws IOException {
    Path file = folder.resolve("summary.json");
    cluster("--cells", 12, "--tessellations", 1, "--summary", file).assertSucceeded();
    Map<String, List<String>> summary = readJson(file);
    assertEquals(List.of("300"), summary.get("rows"));
    assertEquals(List.of("2"), summary.get("columns"));
    assertEquals(List.of("x", "y"), summary.get("column_names"));
    assertEquals("3", summary.get("clusters").getFirst());
    assertEquals(List.of("150", "100", "50"), summary.get("sizes"));
    assertEquals("12", summary.get("cells").getLast());
    assertTrue(summary.get("kernel").getFirst().matches("scalar|vector-\\d+"));
    for (String key : List.of("ari", "nmi", "accuracy")) {
      assertEquals(1, Double.parseDouble(summary.get(key).getFirst()), 1e-9, key);
    }
    for (String key : List.of("fit_seconds", "cell_inertia", "eigengap")) {
      assertTrue(Double.parseDouble(summary.get(key).getFirst()) > 0, key);
    }
  }

  @Test
  void takesCellsAsTheScaleOfAConsensus() throws IOException {
    Path file = folder.resolve("summary.json");
    cluster("--cells", 12, "--summary", file).assertSucceeded();
    assertTrue(Integer.parseInt(readJson(file).get("cells").getLast()) > 12);
  }

  @Test
  void selectsTheCellsOfHighestMeanEigengap() throws IOException {
    Path file = folder.resolve("summary.json");
    Run run = cluster("--select-cells", "6,20", "--runs", 3, "--summary", file).assertSucceeded();
    run.assertSays("cells  mean eigengap  best eigengap\n    6  ").assertSays("\n   20  ");
    Map<String, List<String>> summary = readJson(file);
    List<Double> means = summary.get("mean_eigengap").stream().map(Double::valueOf).toList();
    int best = means.get(0) >= means.get(1) ? 0 : 1;
    assertEquals(List.of("6", "20", best == 0 ? "6" : "20"), summary.get("cells"));
    assertEquals(summary.get("best_eigengap").get(best), summary.get("eigengap").getFirst());
    Run.of("cluster", input, "--select-cells", 6).assertRefused("--select-cells needs -k");
  }

  @Test
  void passesEveryOptionOfAffinityAndKernelToTheModel() throws IOException {
    Path file = folder.resolve("summary.json");
    List<List<String>> fits = new ArrayList<>();
    for (String options :
        List.of(
            "--seed 0",
            "--perplexity 9",
            "--kernel rbf",
            "--kernel rbf --gamma 0.01",
            "--kernel rbf --landmarks 3",
            "--kernel polynomial",
            "--kernel polynomial --degree 3",
            "--kernel polynomial --degree 2")) {
      cluster(Stream.concat(Stream.of("--summary", file), Stream.of(options.split(" "))).toArray())
          .assertSucceeded();
      Map<String, List<String>> summary = readJson(file);
      fits.add(List.of(summary.get("cell_inertia").getFirst(), summary.get("eigengap").getFirst()));
    }
    assertEquals(fits.get(5), fits.removeLast(), "the default degree is 2");
    assertEquals(fits, fits.stream().distinct().toList());
  }

  @Test
  void takesTheTruthFromAFileAndSkipsEmptyLabels() throws IOException {
    Path truth =
        Blobs.write(folder.resolve("truth"), "", p -> p.label() == 1 ? "" : "c" + p.label());
    Run.of("cluster", input, "-k", 3, "--ignore", "label", "--truth", truth)
        .assertSucceeded()
        .assertSays("ARI 1.0000");
    Files.writeString(truth, "1\n2\n");
    Run.of("cluster", input, "-k", 3, "--truth", truth)
        .assertRefused("has 2 labels, but the input has 300 rows");
  }

  @Test
  void printsTheNoticesOfTheReader() throws IOException {
    Blobs.write(input, "name,x,y,label\n", p -> "n," + p.x() + "," + p.y() + "," + p.label());
    cluster().assertSucceeded().assertSays("note: left out as an id or index: column \"name\"");
  }

  @ParameterizedTest
  @CsvSource({
    "--cells many, '--cells'",
    "--cells 0, cells is 0",
    "--power strong, neither a number nor inf",
    "--method magic, --method is magic",
    "--standardise, Did you mean --standardize",
    "--perplexity 1, perplexity is 1.0",
    "--perplexity 2 --contrast 10, left out when contrast is given",
    "--kernel linear, must be rbf or polynomial",
    "--gamma 1, --gamma needs --kernel",
    "--landmarks 9, --landmarks needs --kernel",
    "--kernel rbf --degree 3, --degree needs --kernel polynomial",
    "--kernel rbf --gamma 0, gamma is 0.0",
    "--runs 3, --runs needs --select-cells",
    "--select-cells 9 --runs 0, --runs is 0",
    "--select-cells 3, must be above -k",
    "--select-cells 9 --cells 9, leave out --cells",
    "--select-cells 9 --tessellations 4, leave out --tessellations",
    "--weights label, both the weights and the classes",
    "--ignore z, there is no column",
    "-o unwritten.csv --model -, must name a file",
    "--summary -, goes there too"
  })
  void refusesMistakes(String options, String message) {
    cluster((Object[]) options.split(" ")).assertRefused(message);
  }

  @Test
  void explainsItself() {
    Run.of().assertRefused("name a command: cluster, predict, update");
    Run.of("cluster", folder.resolve("absent"), "-k", 2).assertRefused("absent: no such file");
    assertTrue(Run.of("--help").assertSucceeded().out().contains("predict"));
    assertTrue(Run.of("cluster", "--help").assertSucceeded().out().contains("--tessellations"));
    assertTrue(Run.of("--version").assertSucceeded().out().matches("bridges \\d+\\.\\d+\\S*\n"));
  }

  @Test
  void findsTheShapesOfTheExample() {
    Path example = Path.of(System.getProperty("bridges.root"), "examples", "shapes.csv");
    Run.of("cluster", example, "-k", 4, "--truth", "label")
        .assertSucceeded()
        .assertSays("ARI 1.0000");
  }

  @Test
  void tellsOfTrustAndWhatDecided() throws IOException {
    Path summary = folder.resolve("trust.json");
    cluster("--summary", summary).assertSucceeded().assertSays("trust 1.00. Empty space decided");
    assertEquals(List.of("1.0"), readJson(summary).get("trust"));
    assertTrue(readJson(summary).containsKey("reason"));
  }

  /** Returns the scalars under each key, at any depth. */
  private static Map<String, List<String>> readJson(Path file) throws IOException {
    Map<String, List<String>> summary = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      List<String> values = new ArrayList<>();
      while (json.nextToken() != null) {
        if (json.currentToken().isScalarValue()) {
          values.add(json.getText());
        } else if (json.hasToken(JsonToken.FIELD_NAME)) {
          values = summary.computeIfAbsent(json.getText(), _ -> new ArrayList<>());
        }
      }
    }
    return summary;
  }

  private Run cluster(Object... options) {
    return Run.of(
        Stream.concat(Stream.of("cluster", input, "-k", 3, "--truth", "label"), Stream.of(options))
            .toArray());
  }
}
