package dev.spectralbridges.benchmarks.speed;

import static java.nio.file.StandardOpenOption.WRITE;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Fits generated, mapped files of growing size. Run it with a small heap to bound its memory. */
@Command(name = "scaling", description = "Time and memory as the rows grow, on mapped files.")
public final class Scaling implements Callable<Integer> {
  @Option(names = "--rows", split = ",", description = "Default: 1000000,10000000.")
  private int[] sizes = {1_000_000, 10_000_000};

  @Option(names = "--columns", description = "Default: 16.")
  private int columns = 16;

  @Option(names = "--single", description = "Leave out the default fit.")
  private boolean single;

  @Override
  public Integer call() throws IOException {
    System.out.printf("Heap limit: %d MB%n%n", Runtime.getRuntime().maxMemory() >> 20);
    System.out.println("| Rows × columns | Fit | Time | ARI |\n|---|---|---|---|");
    for (int rows : sizes) {
      Path file = Files.createTempFile("bridges-scaling", ".f32");
      try {
        write(file, rows);
        try (Matrix points = Matrix.map(file, 0, rows, columns)) {
          measure("one tessellation", SpectralBridges.builder().tessellations(1), points);
          if (!single) {
            measure("default", SpectralBridges.builder(), points);
          }
        }
      } finally {
        Files.delete(file);
      }
    }
    return 0;
  }

  private void write(Path file, int rows) throws IOException {
    Generated source = new Generated(columns);
    ByteBuffer buffer = ByteBuffer.allocate(4 * 256 * columns).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      for (int row = 1; row <= rows; row++) {
        for (float value : source.row()) {
          buffer.putFloat(value);
        }
        if (row == rows || !buffer.hasRemaining()) {
          for (buffer.flip(); buffer.hasRemaining(); ) {
            channel.write(buffer);
          }
          buffer.clear();
        }
      }
      channel.force(false);
    }
  }

  private void measure(String name, SpectralBridges.Builder options, Matrix points) {
    SpectralBridges estimator = options.clusters(Generated.CLUSTERS).build();
    BridgeModel[] model = new BridgeModel[1];
    double seconds = Clock.warmBest(1, run -> model[0] = estimator.fit(points).model());
    int scored = Math.min(points.rows(), 100_000);
    int[] truth = IntStream.range(0, scored).map(row -> row % Generated.CLUSTERS).toArray();
    int[] labels =
        IntStream.range(0, scored).map(row -> model[0].predict(points.row(row))).toArray();
    System.out.printf(
        "| %d × %d | %s | %s | %.3f |%n",
        points.rows(),
        columns,
        name,
        Clock.format(seconds),
        Agreement.between(truth, labels).adjustedRandIndex());
  }
}
