package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateCommandTest {
  @TempDir Path folder;
  private Path blobs;
  private Path model;

  @BeforeEach
  void fitModel() throws IOException {
    blobs = Blobs.write(folder.resolve("blobs.csv"), "x,y\n", point -> point.x() + "," + point.y());
    model = folder.resolve("model");
    Run.of("cluster", blobs, "--model", model).assertSucceeded();
  }

  @Test
  void anUpdateTellsWhatChangedAndMayReplaceItsModel() throws IOException {
    Path moved =
        Blobs.write(
            folder.resolve("moved.csv"),
            "y,x\n",
            point -> point.y() + "," + (point.x() + (point.label() == 0 ? 40 : 0)));
    Run before = Run.of("predict", model, moved, "--novelty").assertSucceeded();
    assertTrue(before.out().startsWith("cluster,confidence,novelty\n"));
    assertEquals(150, before.numbers().stream().filter(row -> row[2] > 0.9999).count());
    Path summary = folder.resolve("summary.json");
    Path labels = folder.resolve("labels.csv");
    Run update =
        Run.of("update", model, moved, "--model", model, "--summary", summary, "-o", labels)
            .assertSays("appeared: 3\nfaded: 0");
    assertEquals("", update.out());
    assertTrue(Files.readString(summary).contains("\"appeared\" : [ 3 ]"));
    List<String> expected = Blobs.labels().stream().map(label -> label.replace('0', '3')).toList();
    assertEquals(expected, Files.readAllLines(labels).stream().skip(1).toList());
    assertEquals(expected, Run.of("predict", model, moved).clusters());
    Run.of("cluster", moved, "--previous", model, "--levels").assertSays("levels of 2, 3, 5,");
  }

  @Test
  void editsMergeSplitAndName() {
    Run.of("predict", model, blobs, "--names").assertRefused("edit --name");
    Run.of("edit", model, "--merge", "2,0", "--name", "2==a, b", "--model", model)
        .assertSays("merged 2,0 into 2");
    Run named = Run.of("predict", model, blobs, "--names").assertSucceeded();
    assertEquals(
        Blobs.labels().stream().map(label -> label.replace('0', '2')).toList(), named.clusters());
    assertEquals(200, named.out().lines().filter(line -> line.endsWith(",\"'=a, b\"")).count());
    Run.of("edit", model, "--split", 2, "--model", model).assertSays("split 2 into 2 and 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--merge|0,9|no cluster 9",
        "--merge|1|two or more",
        "--merge|0,x|'x'",
        "--name|refunds|3=refunds",
        "--split|-1|from 0"
      })
  void aBadEditChangesNothing(String option, String value, String message) throws IOException {
    byte[] before = Files.readAllBytes(model);
    Run.of("edit", model, "--name", "0=a", option, value, "--model", model).assertRefused(message);
    assertArrayEquals(before, Files.readAllBytes(model));
  }

  @Test
  void otherAndOlderModelsGetAdvice() throws IOException {
    Path next = folder.resolve("next");
    Path old = Path.of("../../compatibility/releases/0.2.0");
    Path oldModel = old.resolve("models/bridges-default.bridges");
    Run.of("update", oldModel, old.resolve("probes.csv"), "--model", next)
        .assertRefused("fit it again");
    Run.of("predict", oldModel, old.resolve("probes.csv"), "--novelty").assertRefused("format 4");
    Run.of("update", model, blobs, "--model", blobs).assertRefused("overwrite an input");
    Run.of("cluster", blobs, "-k", 3, "--method", "kmeans", "--model", model).assertSucceeded();
    Run.of("update", model, blobs, "--model", next).assertRefused("of another method");
    assertFalse(Files.exists(next));
    Run.of("edit", oldModel, "--merge", "0,1", "--name", "0=both", "--model", next)
        .assertSucceeded();
    assertEquals(
        Run.of("predict", oldModel, old.resolve("probes.csv")).clusters().stream()
            .map(label -> label.replace('1', '0'))
            .toList(),
        Run.of("predict", next, old.resolve("probes.csv")).clusters());
  }
}
