package dev.spectralbridges.kernels.neighbours;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.testing.Samples;
import dev.spectralbridges.testkit.Generators;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** Neighbour searches against a comparison of all pairs. */
@Tag("every-kernel")
class NeighbourProperties {
  private static final Workers WORKERS = new Workers(1, null);

  enum Shape {
    BLOBS,
    TIES,
    COPIES,
    TIGHT_AND_FAR;

    float[] rows(int n, int d) {
      double[][] rows = Generators.blobs(n, d, 3, this == TIGHT_AND_FAR ? 1e5 : 2, n);
      return Samples.flat(
          switch (this) {
            case TIES -> Samples.map(rows, Math::rint);
            case COPIES ->
                IntStream.range(0, n).mapToObj(i -> rows[i % 2]).toArray(double[][]::new);
            default -> rows;
          });
    }
  }

  private static double[] distances(Centres all, float[] queries, int query) {
    return IntStream.range(0, all.count())
        .mapToDouble(row -> all.distance(queries, query * all.columns(), row))
        .toArray();
  }

  private static int[] nearest(double[] distances, int skipped, int k) {
    return IntStream.range(0, distances.length)
        .filter(row -> row != skipped)
        .boxed()
        .sorted(Comparator.comparingDouble(row -> distances[row]))
        .limit(k)
        .mapToInt(row -> row)
        .toArray();
  }

  private static int[] rows(Neighbours found, int query) {
    return IntStream.range(0, found.k()).map(rank -> found.row(query, rank)).toArray();
  }

  @Property(seed = "1", tries = 60)
  void nearestRowsFollowTheDefinition(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 2, max = 700) int n,
      @ForAll @IntRange(min = 1, max = 20) int d,
      @ForAll @IntRange(min = 1, max = 80) int wanted) {
    int k = Math.min(wanted, n - 1);
    float[] rows = shape.rows(n, d);
    float[] others = shape.rows(n + 1, d);
    NeighbourIndex index = new NeighbourIndex(rows, d, WORKERS);
    assertArrayEquals(rows, index.toArray());
    Neighbours own = index.nearest(k, WORKERS);
    Neighbours foreign = index.nearestTo(new NeighbourIndex(others, d, WORKERS), k, WORKERS);
    NearestScan search = index.newSearch(k);
    Centres all = new Centres(rows, d);
    for (int query = 0; query < n; query += 3) {
      double[] distances = distances(all, rows, query);
      assertArrayEquals(nearest(distances, query, k), rows(own, query));
      assertEquals(distances[own.row(query, k - 1)], own.squaredDistance(query, k - 1));
      int[] expected = nearest(distances(all, others, query), -1, k);
      assertArrayEquals(expected, rows(foreign, query));
      assertArrayEquals(expected, rows(search.find(others, query * d), 0));
    }
  }

  @Property(seed = "2", tries = 60)
  void aRadiusIncludesItsRim(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 4, max = 700) int n,
      @ForAll @IntRange(min = 1, max = 20) int d) {
    float[] rows = shape.rows(n, d);
    Centres all = new Centres(rows, d);
    double radius = all.distance(rows, 0, 3);
    NeighbourIndex index = new NeighbourIndex(rows, d, WORKERS);
    BitSet pairs = new BitSet();
    index.within(radius, WORKERS, (query, row, _) -> pairs.flip(query * n + row));
    BitSet single = new BitSet();
    NeighbourScan search = index.newSearch(radius, (_, row, _) -> single.flip(row));
    for (int query = 0; query < n; query++) {
      double[] distances = distances(all, rows, query);
      int[] expected = IntStream.range(0, n).filter(row -> distances[row] <= radius).toArray();
      assertArrayEquals(expected, pairs.get(query * n, (query + 1) * n).stream().toArray());
      single.clear();
      search.run(rows, query * d);
      assertArrayEquals(expected, single.stream().toArray());
    }
  }

  @Property(seed = "3", tries = 20)
  void theNeighbourGraphIsTheMeanOfBothDirections(
      @ForAll Shape shape, @ForAll @IntRange(min = 6, max = 150) int n) {
    Neighbours found = new NeighbourIndex(shape.rows(n, 2), 2, WORKERS).nearest(5, WORKERS);
    SparseGraph graph = SparseGraph.ofNeighbours(found, (_, mutual) -> mutual ? 1 : 0.5, WORKERS);
    double[] expected = new double[n * n];
    double[] actual = new double[n * n];
    for (int node = 0; node < n; node++) {
      for (int other : rows(found, node)) {
        expected[node * n + other] += 0.5;
        expected[other * n + node] += 0.5;
      }
      for (int edge = graph.start(node); edge < graph.start(node + 1); edge++) {
        actual[node * n + graph.target(edge)] += graph.weight(edge);
      }
    }
    assertArrayEquals(expected, actual);
  }

  @Example
  void threadsDoNotChangeTheNeighbours() {
    float[] rows = Shape.TIES.rows(9000, 3);
    try (Workers several = new Workers(4, null)) {
      assertArrayEquals(
          new NeighbourIndex(rows, 3, WORKERS).nearest(7, WORKERS).rows,
          new NeighbourIndex(rows, 3, several).nearest(7, several).rows);
    }
  }

  @Example
  void aPointBeyondTheRangeOfFloatsStillHasNeighbours() {
    float[] point = {Float.POSITIVE_INFINITY, Float.NaN};
    NeighbourIndex index = new NeighbourIndex(Shape.BLOBS.rows(200, 2), 2, WORKERS);
    int[] found = rows(index.newSearch(3).find(point, 0), 0);
    assertEquals(3, Arrays.stream(found).filter(row -> row < 200).distinct().count());
  }
}
