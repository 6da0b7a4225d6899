package dev.spectralbridges.methods.mixture;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.spectralbridges.engine.mixture.Ellipsoid.Singular;
import dev.spectralbridges.engine.mixture.Em;
import dev.spectralbridges.engine.mixture.Family;
import dev.spectralbridges.engine.mixture.Ridge;
import dev.spectralbridges.engine.mixture.Start;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class EmProperties {
  /** Sees each iteration's own gain, before a run could refuse a negative one. */
  @Property(seed = "1", tries = 168, maxDiscardRatio = 1)
  void noIterationLowersTheLikelihood(
      @ForAll Covariance covariance,
      @ForAll @IntRange(min = 1, max = 6) int d,
      @ForAll @IntRange(min = 2, max = 4) int k,
      @ForAll long seed) {
    int n = 240;
    double[][] rows = Generators.blobs(n, d, 3, 2, seed);
    for (int i = 0; i < n; i++) {
      rows[i][i % 3 % d] += (1 + i % 3) * rows[i][d - 1];
    }
    Points points = Points.of(Samples.flat(rows), d);
    // Labels that are all random can give equal means: a saddle, which EM does not leave.
    int[] labels = new Random(seed).ints(n, 0, k).toArray();
    int[] order = OrderStatistics.order(Arrays.stream(rows).mapToDouble(row -> row[0]).toArray());
    for (int rank = 0; rank < n; rank += 4) {
      labels[order[rank]] = rank * k / n;
    }
    Start start = new Start(points, labels, k);
    try (Workers workers = new Workers(1, null)) {
      Em em = new Em(points, start, Family.of(covariance.name()), Ridge.uniform(d, 0), workers);
      double first = em.logLikelihood();
      for (int i = 0; i < 25 && !em.hasConverged(0); i++) {
        Expect.atLeast(-1e-9, em.iterate());
      }
      assertTrue(em.logLikelihood() > first);
    } catch (Singular e) {
      Assume.that(false);
    }
  }
}
