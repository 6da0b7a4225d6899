package dev.spectralbridges.properties;

import static dev.spectralbridges.testing.Expect.atLeast;
import static dev.spectralbridges.testing.Expect.refusal;
import static dev.spectralbridges.testing.Samples.ari;
import static dev.spectralbridges.testing.Samples.clusters;
import static dev.spectralbridges.testing.Samples.fit;
import static dev.spectralbridges.testkit.Generators.classes;
import static dev.spectralbridges.testkit.Generators.moons;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.CellSelection;
import dev.spectralbridges.CellSelection.Score;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.Suggestion;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsensusTest {
  @Test
  void confidenceFallsWhereClustersTouch() {
    double[][] rows = Generators.blobs(2000, 2, 1, 0, 1);
    for (int i = 0; i < rows.length; i++) {
      rows[i][0] += i % 2 == 0 ? -2.5 : 2.5;
    }
    BridgeModel model = fit(clusters(2), rows).model();
    float inside = model.assess(new double[] {3, 0}).confidence();
    float between = model.assess(new double[] {0, 0}).confidence();
    atLeast(0.9, inside);
    atLeast(0.1, inside - between);
  }

  @Test
  void onlyPointsFarFromTheDataAreRemote() {
    BridgeModel model = fit(clusters(2), moons(2000, 1)).model();
    atLeast(
        0.99,
        Arrays.stream(moons(1000, 2)).filter(row -> !model.assess(row).isRemote()).count()
            / 1000.0);
    for (double far : new double[] {3, 1e30, 1e300}) {
      assertTrue(model.assess(new double[] {far, -far}).isRemote(), "at " + far);
    }
  }

  @Test
  void suggestRanksTheTrueNumberFirstAndAFitWithoutKTakesIt() {
    try (Matrix points = Matrix.copyOf(Generators.blobs(1200, 6, 5, 10, 1))) {
      SpectralBridges estimator = SpectralBridges.builder().build();
      List<Suggestion> ranking = estimator.suggest(points, 8);
      assertEquals(5, ranking.getFirst().clusters());
      assertEquals(
          List.of(2, 3, 4, 5, 6, 7, 8),
          ranking.stream().map(Suggestion::clusters).sorted().toList());
      atLeast(ranking.get(1).score(), ranking.getFirst().score());
      BridgeFit fit = estimator.fit(points);
      Expect.contains(fit.notices().toString(), "k = 5");
      assertArrayEquals(clusters(5).build().fit(points).labels(), fit.labels());
      assertEquals(
          Samples.cells(clusters(5).tessellations(4).build().fit(points)),
          Samples.cells(SpectralBridges.builder().tessellations(4).build().fit(points)));
    }
  }

  @Test
  void suggestCopesWithTinyData() {
    for (int n = 2; n < 30; n++) {
      try (Matrix points = Matrix.copyOf(moons(n, n))) {
        assertFalse(SpectralBridges.builder().build().suggest(points, 40).isEmpty());
      }
    }
  }

  @Test
  void selectionTakesTheBestRunOfTheBestMean() {
    try (Matrix points = Matrix.copyOf(moons(1000, 1))) {
      CellSelection selection = clusters(2).build().selectCells(points, new int[] {3, 30, 5}, 4);
      assertEquals(List.of(3, 30, 5), selection.scores().stream().map(Score::cells).toList());
      Score best =
          Collections.max(selection.scores(), Comparator.comparingDouble(Score::meanEigengap));
      assertEquals(best.cells(), selection.fit().cells());
      assertEquals(best.bestEigengap(), selection.fit().eigengap());
      atLeast(0.99, ari(classes(1000, 2), selection.fit().labels()));
    }
  }

  @Test
  void thePerplexityRuleMeetsItsTarget() {
    double[][] w =
        fit(clusters(2).tessellations(1).perplexity(2.5), moons(1000, 1)).scaledAffinity();
    double entropy = 0;
    for (int k = 0; k < w.length; k++) {
      w[k][k] = 0;
      double sum = Arrays.stream(w[k]).sum();
      entropy +=
          Arrays.stream(w[k]).filter(x -> x > 0).map(x -> -x / sum * Math.log(x / sum)).sum();
    }
    assertEquals(2.5, Math.exp(entropy / w.length), 0.01);
  }

  @Test
  void rowsWithoutWeightAreLabelledButShapeNothing() {
    double[][] rows = moons(2000, 1);
    double[] weights = new double[2000];
    for (int i = 0; i < 2000; i++) {
      weights[i] = i < 1000 ? 1e-30 * (1 + i % 3) : 0;
      rows[i] = i < 1000 ? rows[i] : new double[] {0.5, i / 500.0 - 3};
    }
    try (Matrix points = Matrix.copyOf(rows)) {
      BridgeFit fit = clusters(2).build().fit(points, weights);
      atLeast(0.99, ari(classes(1000, 2), Arrays.copyOf(fit.labels(), 1000)));
      assertArrayEquals(fit.labels(), fit.model().predict(points));

      refusal("3 weights for 2000 rows", () -> clusters(2).build().fit(points, new double[3]));
      refusal("all weights are zero", () -> clusters(2).build().fit(points, new double[2000]));
      weights[17] = -1;
      refusal("weight of row 17", () -> clusters(2).build().fit(points, weights));
    }
  }

  @Test
  void weightsReachTheStandardizingAndTheInertia() {
    try (Matrix points = Matrix.copyOf(new double[][] {{0}, {10}})) {
      SpectralBridges.Builder oneCell = clusters(1).cells(1).tessellations(1);
      BridgeFit plain = oneCell.build().fit(points, new double[] {90, 10});
      assertEquals(1, plain.cellCentres()[0][0], 1e-6);
      assertEquals(900, plain.cellInertia(), 1e-3);
      assertEquals(
          100,
          oneCell.standardize(true).build().fit(points, new double[] {90, 10}).cellInertia(),
          1e-3);
    }
  }
}
