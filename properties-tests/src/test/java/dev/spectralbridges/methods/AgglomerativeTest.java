package dev.spectralbridges.methods;

import static dev.spectralbridges.methods.Pairs.column;
import static dev.spectralbridges.methods.Pairs.on;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.spectralbridges.methods.Dendrogram.Merge;
import dev.spectralbridges.testing.Expect;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
final class AgglomerativeTest {
  private static Agglomerative.Builder by(Linkage linkage) {
    return Agglomerative.builder().linkage(linkage);
  }

  private static Dendrogram tree(Agglomerative.Builder builder, double[][] rows) {
    return on(rows, builder.build()::fit).dendrogram();
  }

  @ParameterizedTest
  @EnumSource
  void mergesAndCorrelationAreThoseOfSciPy(Linkage linkage) throws IOException {
    JsonNode fixture = Pairs.fixture("hierarchy/scipy.json");
    double[][] rows = Pairs.table(fixture.get("points"));
    for (Metric metric : Metric.values()) {
      if (linkage == Linkage.WARD && metric != Metric.EUCLIDEAN) {
        Expect.refusal("EUCLIDEAN for Ward", by(linkage).metric(metric)::build);
        continue;
      }
      String name = linkage + " " + (metric == Metric.PRECOMPUTED ? Metric.EUCLIDEAN : metric);
      JsonNode scipy = fixture.get(name);
      Dendrogram tree = tree(by(linkage).metric(metric), Pairs.input(rows, metric));
      double[][] expected = Pairs.table(scipy.get("merges"));
      List<Merge> merges = tree.merges();
      assertEquals(expected.length, merges.size());
      for (int i = 0; i < expected.length; i++) {
        Merge merge = merges.get(i);
        double[] actual = {merge.left(), merge.right(), merge.height(), merge.size()};
        assertArrayEquals(expected[i], actual, 1e-5 * expected[i][2], name + ", merge " + i);
      }
      assertArrayEquals(
          new ObjectMapper().convertValue(scipy.get("leaves"), int[].class), tree.leafOrder());
      assertEquals(scipy.get("cophenetic").asDouble(), tree.copheneticCorrelation(), 1e-6);
    }
  }

  /** Ties, repeats, far groups, and gaps that shrink so that one chain runs through all rows. */
  private static List<double[][]> awkwardRows() {
    return List.of(
        Samples.map(Generators.blobs(700, 3, 1, 0, 1), x -> Math.rint(2 * x)),
        Generators.blobs(1100, 4, 5, 1000, 2),
        column(IntStream.range(0, 300).mapToDouble(Math::sqrt).toArray()),
        column(IntStream.range(0, 300).mapToDouble(i -> 5 * (i >> 1) + i % 2).toArray()));
  }

  @ParameterizedTest
  @EnumSource
  void heightsNeverFallAndFollowTheirDefinition(Linkage linkage) {
    for (double[][] rows : awkwardRows()) {
      int n = rows.length;
      double[][] distances = Pairs.distances(rows, Metric.EUCLIDEAN);
      Dendrogram tree = tree(by(linkage), rows);
      List<int[]> members = new ArrayList<>();
      IntStream.range(0, n).forEach(row -> members.add(new int[] {row}));
      double[] pairDistances = new double[n * (n - 1) / 2];
      double[] pairHeights = new double[pairDistances.length];
      int pairs = 0;
      double previous = 0;
      for (Merge merge : tree.merges()) {
        Expect.atLeast(previous, merge.height());
        previous = merge.height();
        int[] left = members.get(merge.left());
        int[] right = members.get(merge.right());
        int first = pairs;
        for (int a : left) {
          for (int b : right) {
            pairDistances[pairs] = distances[a][b];
            pairHeights[pairs++] = merge.height();
          }
        }
        var across = Arrays.stream(pairDistances, first, pairs).summaryStatistics();
        double expected =
            switch (linkage) {
              case SINGLE -> across.getMin();
              case COMPLETE -> across.getMax();
              case AVERAGE -> across.getAverage();
              case WARD -> ward(rows, left, right);
            };
        assertEquals(expected, merge.height(), 1e-3 + 1e-5 * expected);
        members.add(IntStream.concat(Arrays.stream(left), Arrays.stream(right)).toArray());
        assertEquals(members.getLast().length, merge.size());
      }
      assertEquals(correlation(pairDistances, pairHeights), tree.copheneticCorrelation(), 1e-6);
    }
  }

  private static double ward(double[][] rows, int[] left, int[] right) {
    double square = Samples.squaredDistance(mean(rows, left), mean(rows, right));
    return Math.sqrt(2 * square * left.length * right.length / (left.length + right.length));
  }

  private static double[] mean(double[][] rows, int[] some) {
    return IntStream.range(0, rows[0].length)
        .mapToDouble(j -> Arrays.stream(some).mapToDouble(i -> rows[i][j]).sum() / some.length)
        .toArray();
  }

  private static double correlation(double[] a, double[] b) {
    for (double[] values : List.of(a, b)) {
      double mean = Arrays.stream(values).average().orElseThrow();
      Arrays.setAll(values, i -> values[i] - mean);
    }
    return Samples.dot(a, b) / Math.sqrt(Samples.dot(a, a) * Samples.dot(b, b));
  }

  @ParameterizedTest
  @EnumSource
  void threadsThatShareASearchDoNotChangeTheTree(Linkage linkage) {
    double[][] rows = Samples.map(Generators.blobs(1500, 100, 3, 1, 1), Math::rint);
    Dendrogram serial = tree(by(linkage).threads(1), rows);
    Dendrogram shared = tree(by(linkage).threads(3), rows);
    assertEquals(serial.merges(), shared.merges());
    assertEquals(serial.copheneticCorrelation(), shared.copheneticCorrelation());
  }

  @Test
  void theThreeCutsAgreeWithArithmetic() {
    // The heights are 1, 1, 1, 2 and 10, with mean 3 and standard deviation 3.937.
    double[][] rows = column(0, 1, 2, 4, 14, 15);
    AgglomerativeFit fit = on(rows, by(Linkage.SINGLE).build()::fit);
    assertArrayEquals(new int[] {0, 0, 0, 0, 1, 1}, fit.labels());
    Expect.contains(fit.notices().getFirst(), "height 7.921, which gives k = 2");
    Dendrogram tree = fit.dendrogram();
    assertEquals(2, tree.cutByMojena(1.77).clusters());
    assertEquals(1, tree.cutByMojena(1.78).clusters());
    assertEquals(1, on(rows, by(Linkage.SINGLE).mojena(2).build()::fit).clusters());
    int[] three = {0, 0, 0, 2, 1, 1};
    assertArrayEquals(three, tree.cut(3).labels());
    assertArrayEquals(three, tree.cutAtHeight(1).labels());
    assertArrayEquals(three, on(rows, by(Linkage.SINGLE).height(1.9).build()::fit).labels());
    assertEquals(6, tree.cutAtHeight(0.99).clusters());
    Expect.refusal("only 6 distinct points", () -> tree.cut(7));
    Expect.refusal("clusters is 0", () -> tree.cut(0));
    Expect.refusal("height is NaN", () -> tree.cutAtHeight(Double.NaN));
    Expect.refusal("mojena is -1", by(Linkage.WARD).mojena(-1)::build);
    Expect.refusal("left out if height", by(Linkage.WARD).clusters(2).height(1)::build);
    Expect.refusal("mojena is 2", by(Linkage.WARD).clusters(2).mojena(2)::build);
  }

  @ParameterizedTest
  @EnumSource
  void degenerateRowsHaveADendrogram(Linkage linkage) {
    for (double[][] rows : List.of(column(3), column(3, 4), new double[1000][2])) {
      AgglomerativeFit fit = on(rows, by(linkage).build()::fit);
      assertArrayEquals(new int[] {rows.length}, fit.sizes());
      assertEquals(rows.length, fit.dendrogram().leafOrder().length);
      assertEquals(Double.NaN, fit.dendrogram().copheneticCorrelation());
    }
    Dendrogram repeats = tree(by(linkage), column(1, 1, 1, 5));
    assertArrayEquals(new int[] {3, 1}, repeats.cutAtHeight(0).sizes());
    Expect.refusal("only 2 distinct points", () -> repeats.cut(3));
  }

  @ParameterizedTest
  @EnumSource
  void farBlobsAreFoundWithoutKAndNeverSplit(Linkage linkage) {
    AgglomerativeFit fit = on(Generators.blobs(300, 20, 5, 1000, 1), by(linkage).build()::fit);
    assertEquals(1, Samples.ari(Generators.classes(300, 5), fit.labels()));
    int[] two = fit.dendrogram().cut(2).labels();
    assertArrayEquals(Arrays.copyOf(two, 295), Arrays.copyOfRange(two, 5, 300));
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptEndsTheMerging(Linkage linkage) {
    double[] reached = {0};
    Agglomerative.Builder builder =
        by(linkage)
            .progress(
                (stage, fraction) -> {
                  reached[0] = fraction;
                  if (fraction > 0.1) {
                    Thread.currentThread().interrupt();
                  }
                });
    try {
      assertThrows(CancellationException.class, () -> tree(builder, Generators.moons(2000, 1)));
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertTrue(reached[0] < 0.3);
  }
}
