package dev.spectralbridges.benchmarks.speed;

import com.sun.management.ThreadMXBean;
import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.data.Matrix;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/**
 * Times default fits in a JVM of their own. Unless it is asked to warm up, it uses only the API of
 * release 0.2.0, so it can run on that release's jars.
 */
public final class FitProcess {
  static final String WARM_UP = "bridges.warmUp";

  /** Fits of no more rows stand for requests, and get one thread. */
  static final int REQUEST_ROWS = 500;

  /** What one fit took. */
  record Cost(double seconds, double bytes) {}

  /** The first fit, and the median of the later half. */
  record Times(Cost first, Cost warm) {}

  private FitProcess() {}

  /** Takes a file of raw floats, its number of columns, k or 0, and the number of fits. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]);
    int columns = Integer.parseInt(args[1]);
    int k = Integer.parseInt(args[2]);
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    try (Matrix points = Matrix.map(file, 0, (int) (Files.size(file) / 4 / columns), columns)) {
      SpectralBridges.Builder options = SpectralBridges.builder();
      if (k > 0) {
        options.clusters(k);
      }
      if (points.rows() <= REQUEST_ROWS) {
        options.threads(1);
      }
      if (Boolean.getBoolean(WARM_UP)) {
        options.build().warmUp(points.rows(), columns);
      }
      for (int seed = 0; seed < Integer.parseInt(args[3]); seed++) {
        long before = threads.getTotalThreadAllocatedBytes();
        long start = System.nanoTime();
        BridgeFit _ = options.seed(seed).build().fit(points);
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        long bytes = threads.getTotalThreadAllocatedBytes() - before;
        System.out.println(seconds + " " + bytes);
      }
    }
  }

  /** Starts a JVM with the flags of this one and some more, on this class path. */
  static Times run(String classPath, Path file, int columns, int k, int fits, String... flags)
      throws IOException, InterruptedException {
    Process process =
        new Build(classPath, classPath)
            .java(
                List.of(flags),
                FitProcess.class,
                List.of("" + file, "" + columns, "" + k, "" + fits))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<Cost> costs =
        process
            .inputReader()
            .lines()
            .map(line -> line.split(" ", -1))
            .map(words -> new Cost(Double.parseDouble(words[0]), Double.parseDouble(words[1])))
            .toList();
    if (process.waitFor() != 0) {
      throw new IOException("the fit failed; see above");
    }
    return new Times(costs.getFirst(), median(costs.subList(fits / 2, fits)));
  }

  static Cost median(List<Cost> costs) {
    return costs.stream()
        .sorted(Comparator.comparingDouble(Cost::seconds))
        .toList()
        .get(costs.size() / 2);
  }
}
