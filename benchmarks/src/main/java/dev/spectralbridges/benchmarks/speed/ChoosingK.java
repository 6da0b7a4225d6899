package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.io.formats.Tables;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * What it costs to choose k: a warm fit without it beside one that is given the number of classes.
 */
@Command(name = "without-k", description = "A fit without k beside one with k.")
public final class ChoosingK implements Callable<Integer> {
  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Override
  public Integer call() throws IOException {
    System.out.println("| Data | With k | Without | Ratio |\n|---|---|---|---|");
    measure("MNIST", Tables.readMatrix(data.resolve("real/mnist-images-idx3-ubyte.gz")), 10);
    measure("MNIST after PCA", Tables.readMatrix(data.resolve("real/mnist-pca32.npy")), 10);
    measure("Banking77", Tables.readMatrix(data.resolve("text/banking77.npy")), 77);
    measure("Unit rows", unitRows(), 100);
    measure("Blobs", Generated.matrix(1_000_000, 16), Generated.CLUSTERS);
    measure("Blobs", Generated.matrix(1_000_000, 2), Generated.CLUSTERS);
    measure("Blobs", Generated.matrix(3000, 2), Generated.CLUSTERS);
    return 0;
  }

  private static void measure(String name, Matrix matrix, int k) {
    try (matrix) {
      double given = Double.POSITIVE_INFINITY;
      double chosen = Double.POSITIVE_INFINITY;
      for (int turn = 0; turn < 2; turn++) {
        given =
            Math.min(
                given,
                Clock.bestWithin(
                    1, 20, () -> SpectralBridges.builder().clusters(k).build().fit(matrix)));
        chosen =
            Math.min(
                chosen,
                Clock.bestWithin(1, 20, () -> SpectralBridges.builder().build().fit(matrix)));
      }
      System.out.printf(
          "| %s, %d × %d | %s | %s | %.2f |%n",
          name,
          matrix.rows(),
          matrix.columns(),
          Clock.format(given),
          Clock.format(chosen),
          chosen / given);
    }
  }

  /** The noise is so strong that no empty space parts the groups, and every generator runs. */
  private static Matrix unitRows() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] centres = new double[100][];
    Arrays.setAll(centres, _ -> DoubleStream.generate(random::nextGaussian).limit(384).toArray());
    try (MatrixBuilder builder = Matrix.builder(384, 100_000)) {
      for (int i = 0; i < 100_000; i++) {
        double[] row =
            Arrays.stream(centres[i % 100]).map(mean -> random.nextGaussian(mean, 2.5)).toArray();
        double length = Math.sqrt(Arrays.stream(row).map(value -> value * value).sum());
        builder.add(Arrays.stream(row).map(value -> value / length).toArray());
      }
      return builder.build();
    }
  }
}
