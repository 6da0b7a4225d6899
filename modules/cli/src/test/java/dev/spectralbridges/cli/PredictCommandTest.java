package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictCommandTest {
  @TempDir Path folder;
  private Path input;
  private Path model;
  private Run fit;

  @BeforeEach
  void fitModel() throws IOException {
    input = Blobs.write(folder.resolve("blobs.csv"));
    model = folder.resolve("blobs.model");
    fit =
        Run.of("cluster", input, "-k", 3, "--ignore", "label", "--model", model).assertSucceeded();
  }

  @Test
  void repeatsTheFitOnItsOwnRows() {
    assertEquals(fit.out(), Run.of("predict", model, input).assertSucceeded().out());
    Run.of("predict", model, input, "--truth", "label").assertSucceeded().assertSays("ARI 1.0000");
  }

  @Test
  void matchesColumnsByName() throws IOException {
    Blobs.write(input, "y,other,x\n", p -> p.y() + ",n/a," + p.x());
    assertEquals(fit.out(), Run.of("predict", model, input).assertSucceeded().out());
    assertEquals(fit.out(), Run.of("predict", model, input, "--columns", "y,x").out());
  }

  @Test
  void takesRenamedColumnsOnlyWhenTold() throws IOException {
    Blobs.write(input, "north,east\n", p -> p.y() + "," + p.x());
    Run.of("predict", model, input).assertRefused("the model needs a column \"x\"");
    assertEquals(fit.out(), Run.of("predict", model, input, "--columns", "east,north").out());
  }

  @Test
  void matchesUnnamedColumnsByPosition() throws IOException {
    Blobs.write(input, "", p -> p.x() + "," + p.y() + ",7");
    Run.of("predict", model, input).assertRefused("takes 2 columns, but the input gives 3");
    Run run = Run.of("predict", model, input, "--ignore", 3).assertSays("by position");
    assertEquals(fit.out(), run.out());
  }

  @Test
  void refusesWhatIsNotAModel() throws IOException {
    Run.of("predict", folder.resolve("absent"), input).assertRefused("absent: no such file");
    Run.of("predict", input, model).assertRefused("blobs.csv");
    Files.write(model, Arrays.copyOf(Files.readAllBytes(model), 100));
    Run.of("predict", model, input).assertRefused("blobs.model");
  }

  @Test
  void countsRemoteRowsAndWritesTheRemotenessWhenAsked() throws IOException {
    Run.of("predict", model, input).assertSays("0 remote rows\n");
    Blobs.Point seen = Blobs.POINTS.getFirst();
    Files.writeString(input, "x,y\n" + seen.x() + "," + seen.y() + "\n900,900\n");
    Run plain = Run.of("predict", model, input).assertSays("1 remote row,");
    assertTrue(plain.out().startsWith("cluster,confidence\n"));
    Run run = Run.of("predict", model, input, "--soft", "--remoteness").assertSucceeded();
    assertTrue(run.out().startsWith("cluster,confidence,remoteness,share_0,share_1,share_2\n"));
    List<double[]> rows = run.numbers();
    assertTrue(rows.get(0)[2] <= 1.001 && rows.get(1)[2] > 2, run.out());
  }

  @Test
  void writesTheSharesOfTheFit() {
    Run soft =
        Run.of("cluster", input, "-k", 4, "--ignore", "label", "--model", model, "--soft")
            .assertSucceeded();
    assertTrue(soft.out().startsWith("cluster,confidence,share_0,share_1,share_2,share_3\n"));
    for (double[] row : soft.numbers()) {
      assertEquals(1, Arrays.stream(row, 2, 6).sum(), 1e-5);
      assertEquals(row[1], row[2 + (int) row[0]], 1e-6);
    }
    assertEquals(soft.out(), Run.of("predict", model, input, "--soft").out());
  }

  @Test
  void keepsTheModel() {
    Run.of("predict", model, input, "-o", model).assertRefused("would overwrite an input");
  }
}
