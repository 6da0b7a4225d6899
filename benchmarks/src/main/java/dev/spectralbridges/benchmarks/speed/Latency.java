package dev.spectralbridges.benchmarks.speed;

import com.sun.management.ThreadMXBean;
import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The time of each single prediction, the clock's own included, on mnist-pca32 with 500 cells. */
@Command(name = "latency", description = "Percentiles of predicting one point, and Smile's.")
public final class Latency implements Callable<Integer> {
  private static final int CELLS = 500;

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Matrix points = Tables.readMatrix(data.resolve("real/mnist-pca32.npy"))) {
      double[][] rows =
          IntStream.range(0, points.rows()).mapToObj(points::row).toArray(double[][]::new);
      SpectralBridges.Builder options =
          SpectralBridges.builder().clusters(10).cells(CELLS).tessellations(1);
      BridgeModel model = options.build().fit(points).model();
      System.out.println(
          "| Predicting one point | p50, ns | p99 | p99.9 | Bytes allocated a call |\n"
              + "|---|---|---|---|---|");
      measure("Ours", model::predict, rows, 2_000_000);
      for (int threads = 1; threads <= 2; threads++) {
        SpectralBridges background = options.threads(threads).build();
        AtomicBoolean stop = new AtomicBoolean();
        Thread fitting =
            Thread.ofPlatform()
                .start(
                    () -> {
                      while (!stop.get()) {
                        background.fit(points);
                      }
                    });
        measure(
            "Ours, beside fits with `threads(" + threads + ")`", model::predict, rows, 2_000_000);
        stop.set(true);
        fitting.join();
      }
      Smile.kMeans(rows, CELLS).ifPresent(smile -> measure("Smile", smile, rows, 200_000));
      batch(model, points);
    }
    try (Matrix images = Tables.readMatrix(data.resolve("real/mnist-images-idx3-ubyte.gz"))) {
      BridgeModel model = SpectralBridges.builder().clusters(10).build().fit(images).model();
      System.out.println();
      measure(
          "The default model of MNIST",
          model::predict,
          IntStream.range(0, 1000).mapToObj(images::row).toArray(double[][]::new),
          300_000);
    }
    return 0;
  }

  private static void measure(
      String name, ToIntFunction<double[]> predict, double[][] rows, int calls) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] times = new long[calls];
    int[] labels = new int[rows.length];
    long allocated = 0;
    // The last round counts; the others warm up.
    for (int round = 0; round < 3; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int call = 0; call < calls; call++) {
        int row = call % rows.length;
        long start = System.nanoTime();
        labels[row] = predict.applyAsInt(rows[row]);
        times[call] = System.nanoTime() - start;
      }
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    Arrays.sort(times);
    System.out.printf(
        "| %s | %d | %d | %d | %.3f |%n",
        name,
        times[calls / 2],
        times[calls - calls / 100],
        times[calls - calls / 1000],
        (double) allocated / calls);
  }

  private static void batch(BridgeModel model, Matrix matrix) {
    Points points = Points.of(matrix);
    Centres centres =
        new Centres(points.sample(CELLS, new SplittableRandom(0)).toArray(), points.columns());
    int[] cells = new int[points.count()];
    try (Workers workers = new Workers(1, null)) {
      double kernel = Clock.warmBest(200, run -> centres.assign(points, cells, workers));
      double batch = Clock.warmBest(200, run -> model.predict(matrix));
      System.out.printf(
          "%nBatch predict on one thread: %.0f ns a row, %.2f of the bare kernel's rate.%n",
          1e9 * batch / points.count(), kernel / batch);
    }
  }
}
