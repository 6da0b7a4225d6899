package dev.spectralbridges.properties;

import static dev.spectralbridges.testkit.ModelAssertions.bytes;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.KernelMap;
import dev.spectralbridges.Prediction;
import dev.spectralbridges.Predictions;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/** The promises that hold for every combination of options. */
@Tag("every-kernel")
class ModelProperties {
  record Case(int n, int d, int k, int switches, long seed) {
    double[][] rows() {
      return Samples.map(Generators.blobs(n, d, k, 3, seed), value -> value + (on(0) ? 1e4 : 0));
    }

    boolean on(int bit) {
      return ((switches >> bit) & 1) == 1;
    }

    SpectralBridges.Builder options() {
      SpectralBridges.Builder builder = Samples.clusters(k).seed(seed);
      builder.standardize(on(1)).normalize(on(2)).tessellations(on(3) ? 1 : 3);
      if (on(4)) {
        builder.pca(Math.max(2, d / 2));
      }
      if (on(5)) {
        builder.kernelMap((on(6) ? KernelMap.rbf() : KernelMap.polynomial(2)).withLandmarks(21));
      }
      return on(7) ? builder.perplexity(3) : builder;
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Combinators.combine(
            Arbitraries.integers().between(20, 900),
            Arbitraries.integers().between(2, 35),
            Arbitraries.integers().between(1, 6),
            Arbitraries.longs())
        .as((n, d, k, seed) -> new Case(n, d, k, new SplittableRandom(seed).nextInt(256), seed));
  }

  @Property(seed = "1")
  void predictingTheTrainingRowsGivesTheFitAlsoAfterSaving(@ForAll("cases") Case c)
      throws IOException {
    double[][] rows = c.rows();
    BridgeFit fit = Samples.fit(c.options(), rows);
    BridgeModel loaded = BridgeModel.load(new ByteArrayInputStream(bytes(fit.model())));
    int[] labels = fit.labels();
    ModelAssertions.assertServes(fit.model(), rows, labels);
    ModelAssertions.assertSurvivesSaving(fit.model(), rows);
    try (Matrix points = Matrix.copyOf(rows)) {
      Predictions batch = loaded.assess(points, 3);
      assertArrayEquals(labels, batch.labels());
      assertArrayEquals(fit.confidences(), batch.confidences());
      for (int i = 0; i < rows.length; i++) {
        Prediction one = loaded.assess(rows[i]);
        assertEquals(batch.get(i).remoteness(), one.remoteness());
        assertTrue(one.remoteness() <= 1);
        assertArrayEquals(fit.softAssignment(i), one.softAssignment());
      }
    }
  }

  @Property(seed = "2")
  void clustersAreNumberedByFallingSizeAndSharesAddUp(@ForAll("cases") Case c) {
    BridgeFit fit = Samples.fit(c.options(), c.rows());
    int[] labels = fit.labels();
    float[] confidences = fit.confidences();
    int[] sizes = new int[c.k()];
    for (int i = 0; i < c.n(); i++) {
      sizes[labels[i]]++;
      double sum = 0;
      for (float share : fit.softAssignment(i)) {
        assertTrue(share >= 0);
        sum += share;
      }
      assertEquals(1, sum, 1e-5);
      assertEquals(fit.softAssignment(i)[labels[i]], confidences[i]);
    }
    assertArrayEquals(sizes, fit.sizes());
    for (int cluster = 0; cluster < c.k(); cluster++) {
      assertTrue(sizes[cluster] >= (cluster + 1 < c.k() ? sizes[cluster + 1] : 1));
    }
  }

  @Property(seed = "3", tries = 20)
  void anyThreadCountGivesTheSameBytes(@ForAll("cases") Case c) {
    assertSameOnAnyThreads(c.options(), c.rows());
  }

  @Example
  void threadsDoNotChangeTheTiesOfAGrid() {
    double[][] grid = new double[10_000][];
    Arrays.setAll(grid, i -> new double[] {Math.floorDiv(i, 100), i % 100});
    assertSameOnAnyThreads(Samples.clusters(4), grid);
  }

  /** Large enough for every stage to be shared, the screen and the seeding included. */
  @Example
  void threadsDoNotChangeAWideFit() {
    assertSameOnAnyThreads(
        Samples.clusters(5).cells(100).tessellations(1).iterations(4),
        Samples.lowRank(4200, 200, 1));
  }

  private static void assertSameOnAnyThreads(SpectralBridges.Builder options, double[][] rows) {
    BridgeFit serial = Samples.fit(options.threads(1), rows);
    for (int threads : new int[] {2, 8}) {
      BridgeFit parallel = Samples.fit(options.threads(threads), rows);
      assertArrayEquals(bytes(serial.model()), bytes(parallel.model()));
      assertArrayEquals(serial.labels(), parallel.labels());
      assertEquals(serial.cellInertia(), parallel.cellInertia());
    }
  }
}
