package dev.spectralbridges.validation;

import static dev.spectralbridges.testing.Expect.refusal;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ChoiceOfKTest {
  private static final Validator PLAIN = Validator.builder().references(10).build();

  private static Clusterer kMeans(int k) {
    return KMeans.builder().clusters(k).threads(1).build();
  }

  @Test
  void bothFindFourBlobsInTheSpaceThatWasAskedFor() {
    double[][] rows = Generators.blobs(400, 6, 4, 8, 3);
    Random random = new Random(1);
    for (double[] row : rows) {
      row[0] *= 1000 + random.nextDouble();
    }
    Validator validator = Validator.builder().standardize(true).references(10).build();
    try (Matrix points = Matrix.copyOf(rows)) {
      Gap gap = validator.gap(points, 1, 7, ChoiceOfKTest::kMeans);
      assertEquals(4, gap.best());
      Elbow elbow = validator.elbow(points, 1, 7, ChoiceOfKTest::kMeans);
      assertEquals(4, elbow.best());
      assertEquals(400 * 6, elbow.inertia(1), 0.01);
      assertEquals(elbow.inertia(4), gap.elbow().inertia(4));
      assertEquals(1, Samples.ari(Generators.classes(400, 4), elbow.clustering(4).labels()));
      assertEquals(validator.inertia(points, elbow.clustering(4).labels()), elbow.inertia(4), 1e-3);
      assertTrue(Double.isNaN(elbow.bend(7)));
      refusal("from 1 to 7", () -> elbow.inertia(8));
    }
  }

  @Test
  void theGapSeesNoClustersInOneBlob() {
    try (Matrix points = Matrix.copyOf(Generators.blobs(300, 2, 1, 0, 2))) {
      assertEquals(1, PLAIN.gap(points, 1, 4, ChoiceOfKTest::kMeans).best());
    }
  }

  /** n uniform values on [0, 1] have inertia (n − 1)/12, whose logarithm has variance 0.8/n. */
  @Test
  void theGapOfTwoEndsHasItsClosedForm() {
    double[][] rows = new double[500][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new double[] {i % 2};
    }
    try (Matrix points = Matrix.copyOf(rows)) {
      Gap gap =
          Validator.builder().references(200).build().gap(points, 1, 1, ChoiceOfKTest::kMeans);
      assertEquals(Math.log(499.0 / 12 / 125), gap.value(1), 0.01);
      assertEquals(Math.sqrt(0.8 / 500), gap.standardError(1), 0.006);
      Gap exhausted = PLAIN.gap(points, 1, 2, ChoiceOfKTest::kMeans);
      assertEquals(2, exhausted.best());
      assertTrue(Double.isFinite(exhausted.value(2)));
      refusal("the largest k is 1", () -> PLAIN.elbow(points, 2, 1, ChoiceOfKTest::kMeans));
    }
  }
}
