package dev.spectralbridges.compatibility;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.methods.GaussianMixtureModel;
import dev.spectralbridges.methods.LaplacianKModesModel;
import dev.spectralbridges.methods.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SavedModelsTest {
  private static final int MAGIC_AND_VERSION = 12;

  @TempDir private Path folder;

  private static List<String> names(List<String> answers) {
    return answers.stream().map(fact -> fact.substring(0, fact.indexOf(' '))).distinct().toList();
  }

  @ParameterizedTest
  @MethodSource("dev.spectralbridges.compatibility.Release#all")
  void everyModelAnswersAsItDidAlsoWhenSavedAgain(Release release) throws IOException {
    List<String> released = Facts.read(release.answers());
    double[][] probes = Samples.read(release.probes());
    List<String> opened = new ArrayList<>();
    List<String> reopened = new ArrayList<>();
    for (String name : names(released)) {
      ClusterModel model = Models.load(release.model(name));
      opened.addAll(Answers.of(name, model, probes));
      Path copy = folder.resolve(name);
      model.save(copy);
      assertNothingIsDropped(release.model(name), copy);
      reopened.addAll(Answers.of(name, loadByKind(name, copy), probes));
    }
    Facts.assertNone(release.answers(), Answers.breaks(released, opened));
    Facts.assertNone(release.answers(), Answers.breaks(released, reopened));
  }

  @ParameterizedTest
  @MethodSource("dev.spectralbridges.compatibility.Release#all")
  void theCommandAndEachKindsOwnLoaderOpenEveryModel(Release release) throws Exception {
    List<String> released = Facts.read(release.answers());
    Path output = folder.resolve("labels.csv");
    for (String name : names(released)) {
      Path file = release.model(name);
      Bridges.Outcome outcome =
          Bridges.call(
              List.of(
                  "predict",
                  file.toString(),
                  release.probes().toString(),
                  "-o",
                  output.toString()));
      assertEquals(0, outcome.status(), outcome.text());
      List<String> printed =
          Files.readAllLines(output).stream()
              .skip(1)
              .map(line -> line.replaceAll(",.*", ""))
              .toList();
      List<Integer> loaded =
          Stream.of(Samples.read(release.probes())).map(loadByKind(name, file)::predict).toList();
      for (List<?> labels : List.of(printed, loaded)) {
        assertTrue(
            released.contains(Facts.of(name + " predict", labels)), name + " gives " + labels);
      }
    }
  }

  @Test
  void eachReleasedFormatHasAModel() throws IOException {
    Set<Integer> formats = new TreeSet<>();
    for (Release release : Release.all()) {
      for (String name : names(Facts.read(release.answers()))) {
        formats.add((int) Files.readAllBytes(release.model(name))[MAGIC_AND_VERSION - 4]);
      }
    }
    assertEquals(Set.of(1, 2, 3), formats);
  }

  /** Probes reach only some of a model's numbers. In the same format, its bytes show all. */
  private static void assertNothingIsDropped(Path original, Path copy) throws IOException {
    byte[] before = Files.readAllBytes(original);
    byte[] after = Files.readAllBytes(copy);
    if (Arrays.equals(before, 0, MAGIC_AND_VERSION, after, 0, MAGIC_AND_VERSION)) {
      assertArrayEquals(before, after, original + " changes when it is saved again");
    }
  }

  private static ClusterModel loadByKind(String name, Path file) throws IOException {
    return switch (name.replaceAll("-.*", "")) {
      case "bridges" -> BridgeModel.load(file);
      case "mixture" -> GaussianMixtureModel.load(file);
      case "kmodes" -> LaplacianKModesModel.load(file);
      default -> Models.load(file);
    };
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          m a: [1, 0.50001] | 0
          m a: [1, 0.501] | 1
          m a: [2, 0.5] | 1
          m a: [1, NaN] | 1
          m a: [1] | 1
          m b: [1, 0.5] | 1
          """)
  void onlyRoundingMayChangeAnAnswer(String today, int breaks) {
    assertEquals(breaks, Answers.breaks(List.of("m a: [1, 0.5]"), List.of(today)).size());
  }
}
