package dev.spectralbridges.methods;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.spectralbridges.data.Matrix;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Each family against R's mclust 6.0.0 from the same start; see reference/mixture.R. For VVE,
 * mclust stops short of the maximum, so the target is where R's BFGS climbs to from mclust's
 * result.
 */
class GaussianMixtureReferenceTest {
  private static List<String[]> read(String name) throws IOException {
    String path = "/reference/mixture/" + name + ".csv";
    try (InputStream in = GaussianMixtureReferenceTest.class.getResourceAsStream(path)) {
      return new String(in.readAllBytes(), UTF_8).lines().map(l -> l.split(",", -1)).toList();
    }
  }

  @TestFactory
  Stream<DynamicTest> agreesWithMclust() throws IOException {
    List<String[]> cases = read("mclust");
    assertEquals(1 + 2 * Covariance.values().length, cases.size());
    return cases.stream().skip(1).map(c -> dynamicTest(c[0] + " " + c[1], () -> check(c)));
  }

  private static void check(String[] expected) throws IOException {
    List<String[]> lines = read(expected[0]);
    double[][] rows =
        lines.stream()
            .map(line -> Arrays.stream(line).skip(1).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    GaussianMixture.Builder builder =
        GaussianMixture.builder()
            .startingLabels(lines.stream().mapToInt(line -> Integer.parseInt(line[0])).toArray())
            .covariance(Covariance.valueOf(expected[1]))
            .iterations(10_000)
            .tolerance(1e-13);
    try (Matrix points = Matrix.copyOf(rows)) {
      double logLikelihood = Double.parseDouble(expected[5]);
      double climb = logLikelihood - Double.parseDouble(expected[3]);
      assertEquals(logLikelihood, builder.build().fit(points).score().logLikelihood(), 1e-3);
      MixtureScore score = builder.regularization(0).build().fit(points).score();
      assertEquals(Long.parseLong(expected[2]), score.parameters());
      assertEquals(logLikelihood, score.logLikelihood(), 1e-6);
      assertEquals(Double.parseDouble(expected[4]) + 2 * climb, score.bic(), 2e-6);
    }
  }
}
