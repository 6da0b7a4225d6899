package dev.spectralbridges.serving;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Samples;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoveltyTest {
  private static final Topics WIDE = new Topics(384, 1.5);

  private static BridgeModel fit(double[][] rows) {
    return Samples.fit(SpectralBridges.builder(), rows).model();
  }

  private static boolean isDue(Predictor predictor, double[][] rows) {
    Drift drift = new Drift(predictor);
    predictor.assess(rows).forEach(drift::add);
    return drift.read().isRefitDue();
  }

  @ParameterizedTest
  @CsvSource({"2,0.05,1000", "2,0.05,30000", "16,0.3,600", "384,1.5,400", "3072,1.5,300"})
  void aTwentiethOfFreshFamiliarPointsAreNovel(int columns, double noise, int each) {
    Topics topics = new Topics(columns, noise);
    BridgeModel model = fit(topics.rows(0, 5, each, 1));
    assertEquals(
        0.05,
        Topics.share(topics.rows(0, 5, 600, 2), row -> model.assess(row).novelty() > 0.95),
        0.02);
  }

  @Test
  void otherTopicsAreNovelAndUnsureAndCallForARefit() throws IOException {
    Predictor model = Topics.served(fit(WIDE.rows(0, 5, 200, 1)));
    for (Assessment other : model.assess(WIDE.rows(5, 50, 2, 2))) {
      assertTrue(other.novelty() > 0.99 && other.confidence() < 0.2, other.toString());
    }
    assertFalse(isDue(model, WIDE.rows(0, 5, 400, 3)));
    assertTrue(isDue(model, Topics.joined(WIDE.rows(0, 5, 360, 3), WIDE.rows(5, 15, 20, 4))));
  }

  @Test
  void theFitAMatrixAndAPredictorAgree() throws IOException {
    double[][] rows = Topics.joined(WIDE.rows(0, 4, 100, 1), WIDE.rows(4, 9, 1, 1));
    BridgeFit fit = Samples.fit(Samples.clusters(4), rows);
    List<Assessment> served = Topics.served(fit.model()).assess(rows);
    try (Matrix points = Matrix.copyOf(rows)) {
      float[] novelty = fit.model().assess(points, 2).novelty();
      float[] confidences = fit.confidences();
      for (int row = 0; row < rows.length; row++) {
        assertEquals(novelty[row], served.get(row).novelty());
        assertEquals(confidences[row], served.get(row).confidence());
      }
    }
  }

  @Test
  void driftRefusesTheAssessmentOfAnotherModelButNotOfAnotherCopy() throws IOException {
    Topics topics = new Topics(3, 0.05);
    BridgeModel model = fit(topics.rows(0, 3, 50, 1));
    Drift drift = new Drift(Topics.served(model));
    drift.add(Topics.served(model).assess(new double[3]));
    Assessment foreign = Topics.served(fit(topics.rows(0, 3, 50, 2))).assess(new double[3]);
    refusal("another model", () -> drift.add(foreign));
    assertEquals(1, drift.read().points());
  }

  @Test
  void wideBlobsHaveAboutNoNoise() {
    int[] labels =
        Samples.fit(SpectralBridges.builder().noise(true), new Topics(3072, 1).rows(0, 8, 625, 1))
            .labels();
    atLeast(4990, (double) Arrays.stream(labels).filter(label -> label >= 0).count());
  }

  @Test
  void singleRowsOfOtherTopicsAreNoise() {
    int[] labels =
        Samples.fit(
                SpectralBridges.builder().noise(true),
                Topics.joined(WIDE.rows(0, 5, 200, 1), WIDE.rows(5, 30, 1, 2)))
            .labels();
    assertEquals(25, Arrays.stream(labels, 1000, 1025).filter(label -> label < 0).count());
    atLeast(995, (double) Arrays.stream(labels, 0, 1000).filter(label -> label >= 0).count());
  }

  @Test
  void aNewTopicTakesNoOldNumberInARefit() {
    Topics topics = new Topics(32, 0.5);
    BridgeFit first = Samples.fit(SpectralBridges.builder(), topics.rows(0, 3, 40, 1));
    int[] labels =
        Samples.fit(
                SpectralBridges.builder().previous(first.model()),
                Topics.joined(topics.rows(0, 3, 40, 2), topics.rows(3, 4, 60, 2)))
            .labels();
    assertArrayEquals(first.labels(), Arrays.copyOf(labels, 120));
    assertEquals(60, Arrays.stream(labels).filter(label -> label == 3).count());
  }
}
