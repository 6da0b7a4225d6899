package dev.spectralbridges.serving;

import static dev.spectralbridges.testing.Expect.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.KernelMap;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.Models;
import dev.spectralbridges.methods.Onnx;
import dev.spectralbridges.testing.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OnnxTest {
  @TempDir Path folder;
  private final List<ClusterModel> models = new ArrayList<>();
  private final List<double[][]> probes = new ArrayList<>();

  private void add(ClusterModel model, double[][] rows) throws IOException {
    Onnx.export(model, folder.resolve(models.size() + ".onnx"));
    ByteBuffer bytes = ByteBuffer.allocate(8 * rows.length * rows[0].length);
    Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
    Files.write(folder.resolve(models.size() + ".in"), bytes.array());
    models.add(model);
    probes.add(rows);
  }

  private DoubleBuffer output(String name) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name))).asDoubleBuffer();
  }

  private void addBridges(
      SpectralBridges.Builder builder, Topics topics, UnaryOperator<double[][]> change)
      throws IOException {
    add(
        Samples.fit(builder, change.apply(topics.rows(0, 4, 200, 1))).model(),
        change.apply(topics.rows(0, 5, 400, 2)));
  }

  @Test
  void onnxRuntimeGivesOurLabelsAndNovelty() throws IOException, InterruptedException {
    String tools = System.getenv("BRIDGES_TOOLS");
    assumeTrue(tools != null, "BRIDGES_TOOLS names no environment with onnx and onnxruntime");
    Topics narrow = new Topics(5, 0.6);
    UnaryOperator<double[][]> far = rows -> Samples.map(rows, value -> 1e10 + value);
    addBridges(Samples.clusters(4).noise(true), narrow, far);
    addBridges(Samples.clusters(4).standardize(true).pca(3), narrow, far);
    addBridges(Samples.clusters(4).normalize(true).noise(true), new Topics(300, 2), rows -> rows);
    addBridges(Samples.clusters(4).kernelMap(KernelMap.rbf()), narrow, rows -> rows);
    addBridges(Samples.clusters(4).kernelMap(KernelMap.polynomial(3)), narrow, rows -> rows);
    addBridges(
        Samples.clusters(4).geo(true),
        new Topics(2, 0.3),
        rows -> Samples.map(rows, value -> 20 * value));
    addBridges(Samples.clusters(4).noise(true), new Topics(3, 0), rows -> rows);
    try (Matrix mixed = Matrix.copyOf(mixed(narrow.rows(0, 4, 200, 1)))) {
      double[][] gaps = mixed(narrow.rows(0, 5, 400, 2));
      IntStream.range(0, 200).forEach(row -> gaps[7 * row][row % 3] = Double.NaN);
      IntStream.range(0, 200).forEach(row -> Arrays.fill(gaps[9 * row], 3, 5, 0));
      add(
          Samples.clusters(4)
              .prepare(true)
              .build()
              .fit(mixed.withColumnNames(List.of("a", "b", "c", "d=x", "d=y")))
              .model(),
          gaps);
    }
    double[][] training = far.apply(narrow.rows(0, 4, 200, 1));
    double[][] fresh = far.apply(narrow.rows(0, 5, 400, 2));
    add(KMeans.builder().clusters(9).build().fit(training).model(), fresh);
    for (Covariance covariance : List.of(Covariance.VVV, Covariance.VVI)) {
      add(
          GaussianMixture.builder()
              .clusters(4)
              .covariance(covariance)
              .build()
              .fit(training)
              .model(),
          fresh);
    }
    ClusterModel old =
        Models.load(Path.of("../compatibility/releases/0.2.0/models/bridges-noise-levels.bridges"));
    add(old, Samples.map(new Topics(old.columns(), 1).rows(0, 50, 40, 1), value -> 10 * value));

    Process python =
        new ProcessBuilder(
                tools + "/bin/python", "src/test/resources/run_onnx.py", folder.toString())
            .redirectErrorStream(true)
            .start();
    String printed = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, python.waitFor(), printed);
    for (int at = 0; at < models.size(); at++) {
      Predictor ours =
          Predictor.load(dev.spectralbridges.testkit.ModelAssertions.bytes(models.get(at)))
              .lenient();
      List<Assessment> answers = ours.assess(probes.get(at));
      DoubleBuffer labels = output(at + ".cluster");
      long same = answers.stream().filter(answer -> answer.cluster() == labels.get()).count();
      assertTrue(same >= 0.999 * answers.size(), "model " + at + ": " + same);
      if (ours.hasNovelty()) {
        DoubleBuffer novelty = output(at + ".novelty");
        long close =
            answers.stream()
                .filter(answer -> Math.abs(answer.novelty() - novelty.get()) < 0.005)
                .count();
        assertTrue(close >= 0.999 * answers.size(), "novelty " + at + ": " + close);
      }
    }
  }

  /** Skews a column, and makes a category of the last two. */
  private static double[][] mixed(double[][] rows) {
    return Arrays.stream(rows)
        .map(
            row ->
                new double[] {
                  Math.exp(5 * row[0]), row[1], row[2], row[1] > 0 ? 1 : 0, row[1] > 0 ? 0 : 1
                })
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({
    "kmeans-sparse,sparse rows",
    "bridges-sparse-pca,step pca",
    "kcenter-manhattan,Manhattan",
    "meanshift,meanshift"
  })
  void aModelThatCannotGoNamesItsStep(String name, String message) throws IOException {
    ClusterModel model =
        Models.load(Path.of("../compatibility/releases/0.1.0/models/" + name + ".bridges"));
    refusal(message, () -> Onnx.export(model, folder.resolve("model.onnx")));
    assertFalse(Files.exists(folder.resolve("model.onnx")));
  }
}
