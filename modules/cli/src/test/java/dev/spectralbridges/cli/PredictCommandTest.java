package dev.spectralbridges.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
  void keepsTheModel() {
    Run.of("predict", model, input, "-o", model).assertRefused("would overwrite an input");
  }
}
