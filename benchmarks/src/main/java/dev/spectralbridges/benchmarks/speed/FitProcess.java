package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.data.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Times default fits in a JVM of their own. It uses only the API of release 0.1.0, so it can run on
 * the jars of any release.
 */
public final class FitProcess {
  /** The seconds of the first fit, and of the best after it; NaN if there was only one. */
  record Times(double first, double warm) {}

  private FitProcess() {}

  /** Takes a file of raw floats, its number of columns, k, and the number of fits. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    int columns = Integer.parseInt(args[1]);
    try (Matrix points = Matrix.map(file, 0, (int) (Files.size(file) / 4 / columns), columns)) {
      for (int seed = 0; seed < Integer.parseInt(args[3]); seed++) {
        long start = System.nanoTime();
        BridgeFit _ =
            SpectralBridges.builder()
                .clusters(Integer.parseInt(args[2]))
                .seed(seed)
                .build()
                .fit(points);
        System.out.println((double) (System.nanoTime() - start) / 1e9);
      }
    }
  }

  /** Starts a JVM with the flags of this one, on this class path. */
  static Times run(String classPath, Path file, int columns, int k, int fits)
      throws IOException, InterruptedException {
    Process process =
        new Build(classPath, classPath)
            .java(List.of(), FitProcess.class, List.of("" + file, "" + columns, "" + k, "" + fits))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    double[] seconds = process.inputReader().lines().mapToDouble(Double::parseDouble).toArray();
    if (process.waitFor() != 0) {
      throw new IOException("the fit failed; see above");
    }
    return new Times(seconds[0], DoubleStream.of(seconds).skip(1).min().orElse(Double.NaN));
  }
}
