package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeightsOptionTest {
  @TempDir Path folder;
  private Path input;

  /** The largest blob weighs nothing. Unweighted, it would be a cluster of its own. */
  @BeforeEach
  void writeInput() throws IOException {
    input =
        Blobs.write(
            folder.resolve("blobs.csv"),
            "x,w,y\n",
            p -> p.x() + "," + 1000.1 * p.label() + "," + p.y());
  }

  @Test
  void shapesNoCellFromRowsOfNoWeight() {
    Path model = folder.resolve("model");
    for (String option : List.of("--tessellations=16", "--select-cells=8,12")) {
      Run fit =
          Run.of("cluster", input, "-k", 2, "--weights", "w", "--model", model, option)
              .assertSucceeded()
              .assertSays("2 columns: x, y\n");
      Run again = Run.of("predict", model, input).assertSucceeded().assertSays("150 remote rows");
      assertEquals(fit.out(), again.out());
    }
  }

  @Test
  void countInTheRanking() {
    Run.of("suggest", input, "--weights", "w", "--max-k", 5).assertSays("k = 2 ranks first");
    Run.of("suggest", input, "--ignore", "w", "--max-k", 5).assertSays("k = 3 ranks first");
  }

  @Test
  void namesThePlaceOfABadWeight() throws IOException {
    Files.writeString(input, "x,w\n1,1\n2,-1\n");
    Run.of("cluster", input, "--weights", "w")
        .assertRefused("line 3, column \"w\": -1.0 is negative");
    Run.of("suggest", input, "--weights", "mass").assertRefused("there is no column \"mass\"");
  }
}
