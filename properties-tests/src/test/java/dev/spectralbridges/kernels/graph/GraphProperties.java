package dev.spectralbridges.kernels.graph;

import static dev.spectralbridges.testing.Expect.atLeast;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.neighbours.CellProbe;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.kernels.simd.LayoutKernel;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

@Tag("every-kernel")
class GraphProperties {
  private static final Workers ALONE = new Workers(1, null);

  @Property(seed = "1", tries = 60)
  void theTreeHasTheLengthsOfPrims(
      @ForAll @IntRange(min = 7, max = 700) int n,
      @ForAll @IntRange(min = 1, max = 12) int d,
      @ForAll boolean cores,
      @ForAll boolean ties,
      @ForAll long seed) {
    float[] rows =
        Samples.flat(
            Samples.map(
                Generators.blobs(n, d, 4, 10, seed), value -> ties ? Math.rint(value) : value));
    try (Workers workers = new Workers(3, null)) {
      NeighbourIndex index = new NeighbourIndex(rows, d, workers);
      Neighbours near = index.nearest(6, workers);
      MergeTree tree = SpanningTree.of(index, near, cores ? 5 : 0, workers);
      double[] expected = prim(rows, d, row -> cores ? near.squaredDistance(row, 4) : 0);
      assertArrayEquals(
          expected, IntStream.range(0, n - 1).mapToDouble(tree::height).toArray(), 1e-6);
    }
  }

  private static double[] prim(float[] rows, int d, IntToDoubleFunction core) {
    Centres all = new Centres(rows, d);
    double[] best = new double[all.count()];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    boolean[] inside = new boolean[best.length];
    for (int newest = 0; newest >= 0; ) {
      inside[newest] = true;
      int next = -1;
      for (int row = 0; row < best.length; row++) {
        if (!inside[row]) {
          double cores = Math.max(core.applyAsDouble(row), core.applyAsDouble(newest));
          best[row] = Math.min(best[row], Math.max(cores, all.distance(rows, row * d, newest)));
          next = next < 0 || best[row] < best[next] ? row : next;
        }
      }
      newest = next;
    }
    return Arrays.stream(best).skip(1).map(Math::sqrt).sorted().toArray();
  }

  @Property(seed = "2", tries = 4)
  void probingFindsNearlyAllNeighboursAndTheGapsBetweenGroups(@ForAll long seed) {
    int n = 6000;
    float[] rows = Samples.flat(Generators.blobs(n, 12, 5, 30, seed));
    Neighbours near = CellProbe.nearest(rows, 12, 10, new SplittableRandom(seed), ALONE);
    NeighbourIndex index = new NeighbourIndex(rows, 12, ALONE);
    Neighbours exact = index.nearest(10, ALONE);
    atLeast(
        0.97,
        IntStream.range(0, 10 * n)
                .filter(at -> near.rankOf(at / 10, exact.row(at / 10, at % 10)) >= 0)
                .count()
            / (10.0 * n));
    MergeTree rough = NeighbourTree.of(Points.of(rows, 12), near, ALONE);
    MergeTree tree = SpanningTree.of(index, exact, 0, ALONE);
    assertArrayEquals(tree.groups(5), rough.groups(5));
    // The row at the very edge of a blob may be no other row's neighbour, and is then not found. So
    // a gap can be overstated by a few deviations, but never understated.
    assertEquals(3, rough.height(n - 2) - tree.height(n - 2), 3.001);
  }

  @Property(seed = "3", tries = 30)
  void bothLayoutKernelsRoundAlike(@ForAll @IntRange(min = 1, max = 9) int d, @ForAll long seed) {
    float[] others = Samples.flat(Generators.blobs(LayoutKernel.PANEL, d, 1, 0, seed));
    List<float[]> results = new ArrayList<>();
    for (Kernels kernels : List.of(Kernels.SCALAR, Kernels.CHOSEN)) {
      float[] panel = Samples.flat(Generators.blobs(LayoutKernel.PANEL, d, 1, 0, ~seed));
      kernels.layout().pull(panel, others, 1.5f);
      kernels.layout().push(panel, others, d, 1.5f);
      results.add(panel);
    }
    assertArrayEquals(results.get(0), results.get(1));
  }

  @Property(seed = "4", tries = 5)
  void layoutAndCommunitiesPartGroupsThatNoEdgeJoins(@ForAll long seed) {
    int n = 900;
    SplittableRandom random = new SplittableRandom(seed);
    Neighbours near =
        new NeighbourIndex(Samples.flat(Generators.blobs(n, 10, 3, 20, seed)), 10, ALONE)
            .nearest(12, ALONE);
    SparseGraph graph = FuzzyGraph.of(near, 1, ALONE);
    int[] classes = Generators.classes(n, 3);
    assertEquals(1, Samples.ari(classes, Communities.find(graph, 0.2, random, ALONE)));
    assertEquals(2.0 / 3, Communities.modularity(graph, classes, 3), 0.01);
    float[] places =
        Layout.of(graph, Samples.flat(Generators.blobs(n, 4, 1, 0, seed)), 200, random, ALONE);
    Neighbours inLayout = new NeighbourIndex(places, 4, ALONE).nearest(1, ALONE);
    atLeast(
        0.99 * n,
        (double) IntStream.range(0, n).filter(row -> inLayout.row(row, 0) % 3 == row % 3).count());
  }
}
