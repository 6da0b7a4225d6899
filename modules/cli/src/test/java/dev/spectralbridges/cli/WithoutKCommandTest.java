package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Noise, levels, HDBSCAN and the layout, as the command gives them. */
class WithoutKCommandTest {
  @TempDir Path folder;
  private Path blobs;
  private Path model;

  @BeforeEach
  void writeBlobsAndAStray() throws IOException {
    blobs = Blobs.write(folder.resolve("blobs.csv"), "x,y\n", point -> point.x() + "," + point.y());
    Files.writeString(blobs, "-20,-25\n", StandardOpenOption.APPEND);
    model = folder.resolve("model");
  }

  @Test
  void aModelGivesTheNoiseAndLevelsOfItsFit() throws IOException {
    Path summary = folder.resolve("summary.json");
    Path report = folder.resolve("report.html");
    Run fit =
        Run.of(
                "cluster",
                blobs,
                "--noise",
                "--levels",
                "--model",
                model,
                "--summary",
                summary,
                "--report",
                report)
            .assertSucceeded()
            .assertSays("3 clusters");
    assertTrue(fit.out().startsWith("cluster,confidence,level_0,level_1,"), fit.out());
    assertTrue(fit.out().lines().toList().getLast().matches("-1,0.0+(,-1)+"), fit.out());
    assertEquals(
        fit.out(), Run.of("predict", model, blobs, "--levels").assertSays("noise row").out());
    assertTrue(Run.of("predict", model, blobs).out().startsWith("cluster,confidence\n"));
    for (String key : List.of("\"levels\" : [ 2, 3", "noise_rows", "using k = 3")) {
      assertTrue(Files.readString(summary).contains(key), key);
    }
    assertTrue(Files.readString(report).contains("level_1: 3 clusters"));
  }

  @Test
  void boundsHoldTheChoiceOfK() {
    Run.of("cluster", blobs, "--max-clusters", 2).assertSays("2 clusters");
    Run.of("cluster", blobs, "--time-budget", 1e-9).assertSays("The time budget cut the search");
    Run.of("cluster", blobs, "--time-budget", 0).assertRefused("--time-budget is 0");
    Run.of("cluster", blobs, "--min-clusters", 5, "--max-clusters", 5).assertSays("5 clusters");
    Run.of("cluster", blobs, "--min-clusters", 3, "--max-clusters", 2)
        .assertRefused("--max-clusters is 2");
  }

  @Test
  void hdbscanGivesStrengthsAndAModel() {
    Run fit =
        Run.of(
                "cluster",
                blobs,
                "--method",
                "hdbscan",
                "--min-cluster-size",
                20,
                "--min-points",
                5,
                "--model",
                model)
            .assertSays("3 clusters");
    assertTrue(fit.out().startsWith("cluster,strength\n"));
    assertEquals(fit.clusters(), Run.of("predict", model, blobs).out().lines().skip(1).toList());
  }

  @Test
  void embedKeepsALineForASkippedRow() throws IOException {
    Files.writeString(blobs, "1,\n", StandardOpenOption.APPEND);
    List<String> lines =
        Run.of("embed", blobs, "--missing", "skip", "--carry", "x")
            .assertSucceeded()
            .out()
            .lines()
            .toList();
    assertEquals(List.of("dim_0,dim_1,x", ",,1"), List.of(lines.getFirst(), lines.getLast()));
    assertEquals(303, lines.size());
  }

  @Test
  void aSwampingColumnIsToldOfOnceInEachPlace() throws IOException {
    Path scaled =
        Blobs.write(
            folder.resolve("scaled.csv"),
            "x,y,label\n",
            point -> 1000 * point.x() + "," + point.y() + "," + point.label());
    Path summary = folder.resolve("summary.json");
    Path report = folder.resolve("report.html");
    Run run =
        Run.of(
            "cluster",
            scaled,
            "-k",
            2,
            "--truth",
            "label",
            "--summary",
            summary,
            "--report",
            report);
    for (String text : List.of(run.err(), Files.readString(summary), Files.readString(report))) {
      assertEquals(2, text.split("swamps", -1).length, text);
    }
    assertTrue(Files.readString(report).contains("Clusters by classes"));
  }

  @Test
  void badOptionsAreNamedWithWhatIsAllowed() {
    Run.of("cluster", blobs, "--method", "hdbscan", "--min-cluster-size", 302)
        .assertRefused("--min-cluster-size is 302; it must be at most the number of rows, 301");
    Run.of("embed", blobs, "--dimensions", 3)
        .assertRefused("--dimensions is 3; it must be at most the number of columns, 2");
    Run.of("cluster", blobs, "--method", "kmeans", "--noise").assertRefused("only to bridges");
    Run.of("cluster", blobs, "--model", model).assertSucceeded();
    Run.of("predict", model, blobs, "--levels")
        .assertRefused("--levels needs a model that cluster --levels saved");
  }
}
