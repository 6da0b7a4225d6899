package dev.spectralbridges.benchmarks.jmh;

import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The assignment kernel, skipping nothing, beside {@code sgemm} on the same rows and threads. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class AssignmentBenchmark extends Timed {
  static final int MANY_ROWS = 16 * Gemm.BLOCK;

  @Param({"32", "784"})
  public int columns;

  @Param({"1", "2"})
  public int threads;

  private Matrix matrix;
  private Points points;
  private Centres centres;
  private Workers workers;
  private final int[] cells = new int[MANY_ROWS];
  private final Queue<Gemm> products = new ConcurrentLinkedQueue<>();

  @Setup
  public void setUp() {
    matrix = Generated.matrix(MANY_ROWS, columns);
    points = Points.of(matrix);
    centres = new Centres(points.select(IntStream.range(0, CELLS).toArray()).toArray(), columns);
    workers = new Workers(threads, null);
    for (int thread = 0; thread < threads; thread++) {
      products.add(new Gemm(matrix));
    }
  }

  @TearDown
  public void tearDown() {
    workers.close();
    matrix.close();
  }

  @Benchmark
  public int[] assign() {
    centres.assign(points, cells, workers);
    return cells;
  }

  @Benchmark
  public void sgemm() {
    workers.forEach(
        MANY_ROWS / Gemm.BLOCK, new ConcurrentLinkedQueue<>(products)::remove, Gemm::multiply);
  }
}
