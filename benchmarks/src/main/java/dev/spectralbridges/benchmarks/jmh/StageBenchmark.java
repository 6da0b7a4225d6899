package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.cells.BridgeAffinity;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.graph.FuzzyGraph;
import dev.spectralbridges.kernels.graph.Layout;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.graph.SpanningTree;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.neighbours.CellProbe;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Each stage of a fit on one thread: 4096 rows, 32 columns and 500 cells. A stage sets up only what
 * it needs, so that a new JVM soon gets to it.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
@Fork(value = 2, jvmArgsPrepend = Timed.ALIGNED)
public class StageBenchmark extends Timed {
  private final Workers workers = new Workers(1, null);
  private final Matrix matrix = Generated.matrix(ROWS, COLUMNS);
  private final Points points = Points.of(matrix);
  private final float[] values = points.toArray();

  @State(Scope.Thread)
  public static class Product {
    Gemm gemm;

    @Setup
    public void setUp(StageBenchmark stages) {
      gemm = new Gemm(stages.matrix);
    }
  }

  /** The yardstick of a stored baseline: it runs none of our kernels. */
  @Benchmark
  public void calibration(Product product) {
    product.gemm.multiply(0);
  }

  @Benchmark
  public float[] seeding() {
    return new Tessellator(points, CELLS, workers).seed(CELLS, ROWS, new SplittableRandom(0));
  }

  @State(Scope.Thread)
  public static class Cells {
    Tessellation tessellation;

    @Setup
    public void setUp(StageBenchmark stages) throws IOException {
      float[] centres =
          Fixtures.floats(
              "centres",
              () ->
                  new Tessellator(stages.points, CELLS, stages.workers)
                      .refine(stages.seeding(), CELLS, 5, _ -> {})
                      .centres()
                      .values());
      tessellation = Tessellation.of(stages.points, new Centres(centres, COLUMNS), stages.workers);
    }
  }

  @Benchmark
  public int[] assignment(Cells cells) {
    cells.tessellation.centres().assign(points, cells.tessellation.cellOfPoint(), workers);
    return cells.tessellation.cellOfPoint();
  }

  @Benchmark
  public double[][] bridgeSums(Cells cells) {
    return BridgeAffinity.of(points, cells.tessellation, 2, workers);
  }

  @State(Scope.Thread)
  public static class Affinity {
    double[][] values;

    @Setup
    public void setUp(StageBenchmark stages, Cells cells) {
      values = stages.bridgeSums(cells);
    }
  }

  @Benchmark
  public Eigenpairs eigenproblem(Affinity affinity) {
    return SymmetricEigen.largest(affinity.values, Generated.CLUSTERS + 1);
  }

  @Benchmark
  public Neighbours neighbours() {
    return CellProbe.nearest(values, COLUMNS, 20, new SplittableRandom(0), workers);
  }

  /** On three columns, since in many the tree comes from the neighbours alone. */
  @State(Scope.Thread)
  public static class Narrow {
    NeighbourIndex index;
    Neighbours near;

    @Setup
    public void setUp(StageBenchmark stages) {
      try (Matrix narrow = Generated.matrix(ROWS, 3)) {
        index = NeighbourIndex.of(Points.of(narrow), stages.workers);
      }
      near = index.nearest(10, stages.workers);
    }
  }

  @Benchmark
  public MergeTree spanningTree(Narrow narrow) {
    return SpanningTree.of(narrow.index, narrow.near, 5, workers);
  }

  @State(Scope.Thread)
  public static class Graph {
    SparseGraph edges;
    float[] start;

    @Setup
    public void setUp(StageBenchmark stages) {
      edges = FuzzyGraph.of(stages.neighbours(), 1, stages.workers);
      start = Arrays.copyOf(stages.values, 8 * ROWS);
    }
  }

  @Benchmark
  public float[] layout(Graph graph) {
    return Layout.of(graph.edges, graph.start, 20, new SplittableRandom(0), workers);
  }
}
