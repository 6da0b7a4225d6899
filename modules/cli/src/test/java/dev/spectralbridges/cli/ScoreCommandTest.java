package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreCommandTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path blobs() throws IOException {
    return Blobs.write(folder.resolve("blobs.csv"), "x,y\n", p -> p.x() + "," + p.y());
  }

  @Test
  void keepsTextLabelsAndOrdersAffinitiesByThem() throws IOException {
    Path input = write("in.csv", "x,group,kind\n0,\"z,é\",u\n1,\"z,é\",u\n10,a,v\n");
    Path json = folder.resolve("summary.json");
    Run run = Run.of("score", input, "--labels", "group", "--truth", "kind", "--summary", json);
    assertEquals(
        """
        cluster,silhouette,stability,affinity_0,affinity_1
        "z,é",0.900000,1.000000,0.000000,1.000000
        "z,é",0.888889,0.947368,0.052632,0.947368
        a,0.000000,1.000000,1.000000,0.000000
        """,
        run.assertSucceeded().assertSays("Davies-Bouldin 0.0526").out());
    String summary = Files.readString(json);
    for (String fact : List.of("\"silhouette\" : 0.5962", "\"rand\" : 1.0", "\"columns\" : 1")) {
      assertTrue(summary.contains(fact), summary);
    }
  }

  @Test
  void minusOneIsNoiseBesideZeroAndOtherwiseAClass() throws IOException {
    Path input = write("in.csv", "x\n0\n1\n4\n10\n7\n");
    Path ours = write("ours.csv", "cluster,confidence\n0,1\n0,1\n-1,0\n1,1\n,0\n");
    Run run = Run.of("score", input, "--labels", ours).assertSays("2 noise rows");
    assertEquals(List.of("0", "0", "-1", "1", ""), run.clusters());
    assertTrue(run.out().contains("0,0.900000,") && run.out().contains("\n-1,,0.63"), run.out());
    Run.of("score", input, "--labels", ours, "--noise", "none").assertSays("3 clusters");
    Path signs = write("signs.txt", "-1\n-1\n-1\n1\n1\n");
    Run.of("score", input, "--labels", signs).assertSays("2 clusters of sizes 3, 2");
  }

  @Test
  void takesWeightsAndLeavesOutWhatIsSkippedOrUndefined() throws IOException {
    Path input = write("in.csv", "x,c,one\n-5,0,a\n5,0,a\n10,1,a\n");
    Run weighted = Run.of("score", input, "--labels", "c", "--cluster-weights", "0,-40");
    assertEquals(0.5, Run.of("score", input, "--labels", "c").numbers().get(1)[3], 1e-6);
    assertEquals((7 - 2.5) / (10 - 2.5), weighted.numbers().get(1)[3], 1e-6);
    Run skipped = Run.of("score", input, "--labels", "c", "--skip", "affinities,silhouette");
    assertEquals("cluster,silhouette,stability\n0,,\n0,,\n1,,\n", skipped.out());
    Run.of("score", input, "--labels", "one").assertSucceeded().assertSays("has no silhouette");
  }

  @Test
  void scoresAModelAndDrawsTheMapInBothReports() throws IOException {
    Path input = blobs();
    Path model = folder.resolve("model");
    Path page = folder.resolve("page.html");
    Run fit = Run.of("cluster", input, "-k", 3, "--model", model, "--report", page);
    assertTrue(Files.readString(page).contains("Stability map"), fit.err());
    Run run = Run.of("score", input, "--model", model, "--report", page).assertSucceeded();
    assertEquals(fit.clusters(), run.clusters());
    run.numbers().forEach(row -> assertTrue(row[3 + (int) row[0]] > 0.5));
    String html = Files.readString(page);
    assertTrue(html.contains("Stability map") && html.contains("--model"));
    Path labels = write("labels.csv", fit.out());
    assertEquals(run.out(), Run.of("score", input, "--model", model, "--labels", labels).out());
    Path few = write("few.csv", String.join("\n", Files.readAllLines(input).subList(0, 2)));
    Run.of("score", few, "--model", model, "--report", page).assertSucceeded();
    Run.of("score", input, "--labels", labels, "--pca", 1, "--report", page).assertSucceeded();
  }

  @Test
  void refusesBadInputAndLosesNothing() throws IOException {
    Path input = write("in.csv", "x,c\n0,0\n1,0\n10,1\n");
    Path labels = write("labels.csv", "0\n1\n");
    Path out = folder.resolve("out.csv");
    Run.of("score", input).assertRefused("needs --labels");
    Run.of("score", input, "--labels", "d").assertRefused("there is no column \"d\"");
    Run.of("score", input, "--labels", labels, "-o", out).assertRefused("has 2 labels");
    Run.of("score", input, "--labels", labels, "-o", labels).assertRefused("overwrite an input");
    Run.of("score", input, "--labels", "c", "--skip", "all").assertRefused("--skip is all");
    Run.of("score", input, "--labels", "c", "--epsilon", 2).assertRefused("epsilon is 2.0");
    assertFalse(Files.exists(out));
  }
}
