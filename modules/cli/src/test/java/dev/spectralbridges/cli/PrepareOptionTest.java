package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrepareOptionTest {
  @TempDir Path folder;

  private Path shops() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("Cust#,spend,margin,plan,member,note\n");
    for (int i = 0; i < 300; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "%d,\"$%,.0f\",%s,%s,%s,text %d\n",
              9000 - 17 * i,
              100 * Math.exp(3 * (i % 2) + 0.2 * random.nextGaussian()),
              i % 50 == 7
                  ? ""
                  : String.format(Locale.ROOT, "%.1f%%", 20 * (i % 2) + random.nextGaussian()),
              i % 2 == 0 ? "basic" : "gold",
              i % 2 == 0 ? "No" : "Yes",
              i));
    }
    return Files.writeString(folder.resolve("shops.csv"), text);
  }

  @Test
  void aMixedTableNeedsNoOtherOption() throws IOException {
    Path model = folder.resolve("m");
    Run fit =
        Run.of(
                "cluster",
                shops(),
                "--prepare",
                "--model",
                model,
                "--summary",
                folder.resolve("s.json"),
                "--report",
                folder.resolve("r.html"))
            .assertSucceeded()
            .assertSays("5 columns: spend, margin, plan=basic, plan=gold, member")
            .assertSays("2 clusters of sizes 150, 150")
            .assertSays("filled in from similar rows: 6");
    assertEquals(fit.out(), Run.of("predict", model, shops()).assertSucceeded().out());
    Run.of("score", shops(), "--model", model, "--report", folder.resolve("r.html"))
        .assertSucceeded();
    Run.of("suggest", shops(), "--prepare", "--method", "kmeans")
        .assertSucceeded()
        .assertSays("k = 2 ranks first");
    Path fresh =
        Files.writeString(
            folder.resolve("new.csv"), "spend,margin,plan,member\n$2000,,platinum,yes\n");
    assertEquals(
        List.of("1"), Run.of("predict", model, fresh).assertSays("counts as a gap").clusters());
  }

  @Test
  void weightsNeedThePreparationAndAColumn() throws IOException {
    Run.of("cluster", shops(), "--column-weights", "plan=1").assertRefused("needs --prepare");
    Run.of("cluster", shops(), "--prepare", "--column-weights", "plans=1")
        .assertRefused("the features come from spend");
    Run.of("cluster", shops(), "--prepare", "--standardize")
        .assertRefused("sets the scales itself");
    Run.of("cluster", shops(), "--prepare", "--column-weights", "plan=0")
        .assertSays("left out: plan (weight 0)");
  }

  @Test
  void coordinatesAreNamedAndChecked() throws IOException {
    Path places =
        Files.writeString(
            folder.resolve("p.csv"),
            "size,lng,pickup_lat\n1,179.999,5\n900,-179.999,5\n2,,5\n3,10,50\n4,10,50.001\n");
    Run.of("cluster", places, "--missing", "skip").assertSays("use --geo pickup_lat,lng");
    Run dbscan =
        Run.of(
            "cluster",
            places,
            "--missing",
            "skip",
            "--geo",
            "pickup_lat,lng",
            "--method",
            "dbscan",
            "--eps",
            300,
            "--min-points",
            2,
            "--report",
            folder.resolve("r.html"));
    assertEquals(List.of("0", "0", "-1", "1", "1"), dbscan.assertSucceeded().clusters());
    Run.of("cluster", places, "--missing", "skip", "--geo", "lng,pickup_lat")
        .assertRefused("row 1 (counted from 1): the latitude is 179.999");
  }
}
