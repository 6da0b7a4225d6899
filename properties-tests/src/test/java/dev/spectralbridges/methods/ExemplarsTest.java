package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.Pairs.column;
import static dev.spectralbridges.methods.Pairs.input;
import static dev.spectralbridges.methods.Pairs.on;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.spectralbridges.ClusterModel;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testkit.Generators;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** k-medoids and k-center. */
@Timeout(120)
final class ExemplarsTest {
  private static KMedoids.Builder medoids(int k, Metric metric) {
    return KMedoids.builder().clusters(k).metric(metric);
  }

  private static KCenter.Builder centres(int k, Metric metric) {
    return KCenter.builder().clusters(k).metric(metric);
  }

  private static double[] nearest(double[][] distances, int[] chosen) {
    double[] nearest = new double[distances.length];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int exemplar : chosen) {
      Arrays.setAll(nearest, row -> Math.min(nearest[row], distances[exemplar][row]));
    }
    return nearest;
  }

  private static double total(double[][] distances, int[] chosen) {
    return Arrays.stream(nearest(distances, chosen)).sum();
  }

  private static double radius(double[][] distances, int[] chosen) {
    return Arrays.stream(nearest(distances, chosen)).max().orElseThrow();
  }

  @Test
  void theCostIsNoHigherThanThatOfPamInR() throws IOException {
    int cases = 0;
    for (JsonNode set : Pairs.fixture("medoids/pam.json").get("sets")) {
      double[][] rows = Pairs.table(set.get("points"));
      for (JsonNode pam : set.get("cases")) {
        Metric metric = Metric.valueOf(pam.get("metric").asText());
        int k = pam.get("k").asInt();
        double[][] distances = Pairs.distances(rows, metric);
        for (ExemplarFit fit :
            List.of(
                on(rows, medoids(k, metric).build()::fit),
                on(distances, medoids(k, Metric.PRECOMPUTED).build()::fit))) {
          double cost = total(distances, fit.exemplars());
          assertTrue(cost <= pam.get("cost").asDouble() * (1 + 1e-9), pam + " against " + cost);
          assertEquals(cost, fit.cost(), 1e-4 * cost);
        }
        cases++;
      }
    }
    assertEquals(30, cases);
  }

  @ParameterizedTest
  @EnumSource
  void noSwapImprovesOnASingleStart(Metric metric) {
    double[][] rows = Generators.blobs(600, 3, 4, 2, 1);
    double[][] distances = Pairs.distances(rows, metric);
    for (int k : new int[] {1, 2, 7}) {
      ExemplarFit fit = on(input(rows, metric), medoids(k, metric).starts(1).build()::fit);
      assertEquals(List.of(), fit.notices());
      for (int swap = 0; swap < k * rows.length; swap++) {
        int[] swapped = fit.exemplars();
        swapped[swap % k] = swap / k;
        Expect.atLeast(fit.cost() * (1 - 1e-6), total(distances, swapped));
      }
    }
  }

  @Test
  void aWildValueDoesNotHideTheBestMedoid() {
    double[] values = IntStream.range(0, 102).asDoubleStream().toArray();
    values[101] = 1e20;
    for (int seed = 0; seed < 5; seed++) {
      KMedoids method = medoids(2, Metric.EUCLIDEAN).starts(1).seed(seed).build();
      assertArrayEquals(new int[] {50, 101}, on(column(values), method::fit).exemplars());
    }
  }

  @ParameterizedTest
  @EnumSource
  void kCenterIsWithinTwiceTheOptimum(Metric metric) {
    for (int seed = 0; seed < 60; seed++) {
      int n = 5 + seed % 7;
      int k = 1 + seed % 4;
      double[][] rows = Generators.blobs(n, 2, 3, seed % 5, seed);
      double[][] distances = Pairs.distances(rows, metric);
      double optimum =
          IntStream.range(0, 1 << n)
              .filter(set -> Integer.bitCount(set) == k)
              .mapToObj(set -> IntStream.range(0, n).filter(i -> (set >> i & 1) == 1).toArray())
              .mapToDouble(chosen -> radius(distances, chosen))
              .min()
              .orElseThrow();
      ExemplarFit fit = on(input(rows, metric), centres(k, metric).seed(seed).build()::fit);
      assertEquals(radius(distances, fit.exemplars()), fit.cost(), 1e-5);
      Expect.atLeast(fit.cost(), (metric == Metric.COSINE ? 4 : 2) * optimum + 1e-6);
    }
  }

  @Test
  void kCenterLeavesItsCentresFartherApartThanItsCost() {
    double[][] rows = Generators.blobs(10_000, 3, 1, 0, 1);
    ExemplarFit fit = on(rows, centres(20, Metric.EUCLIDEAN).build()::fit);
    for (int a : fit.exemplars()) {
      for (int b : fit.exemplars()) {
        assertTrue(a == b || Pairs.distance(rows[a], rows[b], Metric.EUCLIDEAN) >= fit.cost());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void rowsAndNewPointsGoToTheNearestExemplar(Metric metric) throws IOException {
    double[][] all = Generators.blobs(400, 70, 3, 0.2, 2);
    double[][] rows = Arrays.copyOf(all, 200);
    for (ExemplarFit fit :
        List.of(
            on(input(rows, metric), medoids(6, metric).build()::fit),
            on(input(rows, metric), centres(6, metric).build()::fit))) {
      int[] exemplars = fit.exemplars();
      int[] expected = new int[all.length];
      Arrays.setAll(
          expected,
          i ->
              IntStream.range(0, 6)
                  .boxed()
                  .min(
                      Comparator.comparingDouble(
                          c -> Pairs.distance(all[i], all[exemplars[c]], metric)))
                  .orElseThrow());
      assertArrayEquals(Arrays.copyOf(expected, 200), fit.labels());
      assertEquals(metric == Metric.PRECOMPUTED, fit.model().isEmpty());
      if (fit.model().isPresent()) {
        ClusterModel model =
            Models.load(new ByteArrayInputStream(ModelAssertions.bytes(fit.model().get())));
        assertArrayEquals(expected, Arrays.stream(all).mapToInt(model::predict).toArray());
        assertArrayEquals(expected, on(all, points -> model.predict(points, 2)));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EUCLIDEAN", "MANHATTAN", "PRECOMPUTED"})
  void theCostIsInTheUnitsOfTheData(Metric metric) {
    for (double unit : new double[] {1e-60, 1, 1e60}) {
      double[][] rows = input(column(0, unit, 3 * unit, 50 * unit), metric);
      assertEquals(3, on(rows, medoids(2, metric).build()::fit).cost() / unit, 1e-5);
      assertEquals(1, on(rows, centres(3, metric).build()::fit).cost() / unit, 1e-5);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EUCLIDEAN", "MANHATTAN", "PRECOMPUTED"})
  void threeExemplarsOfTwoDistinctPointsAreRefused(Metric metric) {
    double[][] rows = input(column(1, 1, 1, 5), metric);
    for (int k : new int[] {3, Integer.MAX_VALUE}) {
      Expect.refusal("only 2 distinct points", () -> on(rows, medoids(k, metric).build()::fit));
      Expect.refusal("only 2 distinct points", () -> on(rows, centres(k, metric).build()::fit));
    }
    assertArrayEquals(new int[] {0, 0, 0, 1}, on(rows, medoids(2, metric).build()::fit).labels());
  }

  @Test
  void theLimitOfIterationsIsTold() {
    KMedoids method = medoids(8, Metric.EUCLIDEAN).starts(1).iterations(1).build();
    assertEquals(
        List.of("k-medoids reached its limit of 1 iterations."),
        on(Generators.blobs(500, 3, 1, 0, 1), method::fit).notices());
  }

  @Test
  void badOptionsAreRefused() {
    Expect.refusal("clusters is not set", KMedoids.builder()::build);
    Expect.refusal("clusters is 0", centres(0, Metric.COSINE)::build);
    Expect.refusal("starts is 0", medoids(2, Metric.COSINE).starts(0)::build);
    Expect.refusal("iterations is 0", medoids(2, Metric.COSINE).iterations(0)::build);
  }
}
