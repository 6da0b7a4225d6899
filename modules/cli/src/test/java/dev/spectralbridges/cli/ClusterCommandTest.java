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
    run.assertSays("300 rows, 2 columns: x, y\n3 clusters of sizes 150, 100, 50\n");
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
    assertEquals(List.of("300"), summary.get("rows"));
    assertEquals(List.of("2"), summary.get("columns"));
    assertEquals(List.of("x", "y"), summary.get("column_names"));
    assertEquals(List.of("3"), summary.get("clusters"));
    assertEquals(List.of("150", "100", "50"), summary.get("sizes"));
    assertEquals(List.of("12"), summary.get("cells"));
    assertTrue(summary.get("kernel").getFirst().matches("scalar|vector-\\d+"));
    for (String key : List.of("ari", "nmi", "accuracy")) {
      assertEquals(1, Double.parseDouble(summary.get(key).getFirst()), 1e-9, key);
    }
    for (String key : List.of("fit_seconds", "cell_inertia", "eigengap")) {
      assertTrue(Double.parseDouble(summary.get(key).getFirst()) > 0, key);
    }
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
    "--ignore z, there is no column",
    "-o unwritten.csv --model -, must name a file",
    "--summary -, goes there too"
  })
  void refusesMistakes(String options, String message) {
    cluster((Object[]) options.split(" ")).assertRefused(message);
  }

  @Test
  void explainsItself() {
    Run.of().assertRefused("name a command: cluster, predict");
    Run.of("cluster", input).assertRefused("-k");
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

  private Run cluster(Object... options) {
    return Run.of(
        Stream.concat(Stream.of("cluster", input, "-k", 3, "--truth", "label"), Stream.of(options))
            .toArray());
  }
}
