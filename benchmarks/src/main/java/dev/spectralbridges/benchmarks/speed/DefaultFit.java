package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.benchmarks.speed.FitProcess.Times;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.rows.Points;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The default fit in new JVMs, beside an earlier release, EVoC and k-means on the same rows. */
@Command(name = "default", description = "The default fit, cold and warm, beside its peers.")
public final class DefaultFit implements Callable<Integer> {

  @Mixin private Python python = new Python("benchmarks/default_fit.py");

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Option(names = "--release", description = "A folder with the jars of an earlier release.")
  private @Nullable Path release;

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(
        "| Data | Ours, warm | New process | Release, warm | Ratio | EVoC, warm | Ratio | New"
            + " process | Ratio | k-means | Ratio |\n"
            + "|---".repeat(11)
            + "|");
    measure("MNIST", Tables.readMatrix(data.resolve("real/mnist-images-idx3-ubyte.gz")), 10);
    measure("Unit rows, k = 100", unitRows(), 100);
    measure("Blobs", Generated.matrix(1_000_000, 2), Generated.CLUSTERS);
    measure("Blobs", Generated.matrix(1_000_000, 16), Generated.CLUSTERS);
    return 0;
  }

  /** The noise is so strong that no empty space parts the groups, and every generator runs. */
  static Matrix unitRows() {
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

  private void measure(String name, Matrix matrix, int k) throws IOException, InterruptedException {
    Path file = Files.createTempFile("bridges-default", ".f32");
    try (matrix) {
      int d = matrix.columns();
      Python.write(Points.of(matrix).toArray(), file);
      String own = System.getProperty("java.class.path");
      long start = System.nanoTime();
      Times _ = FitProcess.run(own, file, d, k, 1);
      double process = (double) (System.nanoTime() - start) / 1e9;
      double warm = FitProcess.run(own, file, d, k, 6).warm();
      double earlier =
          release == null
              ? Double.NaN
              : FitProcess.run(release.resolve("*") + File.pathSeparator + own, file, d, k, 2)
                  .warm();
      Map<String, Python.Result> peers = python.run(file, d, k);
      System.out.printf(
          "| %s, %d × %d | %s | %s | %s | %s | %s | %s |%n",
          name,
          matrix.rows(),
          d,
          Clock.format(warm),
          Clock.format(process),
          beside(earlier, warm),
          beside(peers.getOrDefault("evoc", Python.ABSENT).seconds(), warm),
          beside(peers.getOrDefault("evoc-process", Python.ABSENT).seconds(), process),
          beside(peers.getOrDefault("kmeans", Python.ABSENT).seconds(), warm));
    } finally {
      Files.delete(file);
    }
  }

  private static String beside(double theirs, double ours) {
    return Double.isNaN(theirs)
        ? " | "
        : "%s | %.1f×".formatted(Clock.format(theirs), theirs / ours);
  }
}
