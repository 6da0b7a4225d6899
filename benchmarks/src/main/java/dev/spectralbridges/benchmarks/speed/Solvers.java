package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.benchmarks.speed.FitProcess.Times;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.rows.Points;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The default fit of mnist-pca32 with the OpenBLAS jar, and with that jar taken away. */
@Command(name = "solvers", description = "The default fit with and without OpenBLAS.")
public final class Solvers implements Callable<Integer> {
  private static final double MOST = 2;

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Override
  public Integer call() throws IOException, InterruptedException {
    String all = System.getProperty("java.class.path");
    String without =
        Arrays.stream(all.split(File.pathSeparator, -1))
            .filter(entry -> !new File(entry).getName().startsWith("openblas-"))
            .collect(Collectors.joining(File.pathSeparator));
    Path file = Files.createTempFile("bridges-solvers", ".f32");
    try (Matrix matrix = Tables.readMatrix(data.resolve("real/mnist-pca32.npy"))) {
      Python.write(Points.of(matrix).toArray(), file);
      Times lapacke = FitProcess.run(all, file, matrix.columns(), 10, 6);
      Times java = FitProcess.run(without, file, matrix.columns(), 10, 6);
      System.out.println("| Fit | LAPACKE | Java | Ratio |\n|---|---|---|---|");
      double first = print("First", lapacke.first().seconds(), java.first().seconds());
      return Math.max(first, print("Warm", lapacke.warm().seconds(), java.warm().seconds())) <= MOST
          ? 0
          : 1;
    } finally {
      Files.delete(file);
    }
  }

  private static double print(String fit, double lapacke, double java) {
    System.out.printf(
        "| %s | %s | %s | %.2f× |%n",
        fit, Clock.format(lapacke), Clock.format(java), java / lapacke);
    return java / lapacke;
  }
}
