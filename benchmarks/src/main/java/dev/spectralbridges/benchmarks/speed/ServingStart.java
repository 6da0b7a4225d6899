package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.Predictor;
import dev.spectralbridges.serving.cells.Roster;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Inputs;
import dev.spectralbridges.serving.features.Provenance;
import dev.spectralbridges.serving.format.ModelFile;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.EuclideanFinder;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Predicting in new JVMs, from the first call on, with 500 cells on mnist-pca32. */
@Command(
    name = "serving",
    description = "Loading, the first predictions and warm ones, in new JVMs.")
public final class ServingStart implements Callable<Integer> {
  private static final int RUNS = 5;
  private static final String JAVA = System.getProperty("java.home");
  private static final List<String> VECTORS = List.of("--add-modules", "jdk.incubator.vector");

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Option(names = "--java-17", description = "The home of a Java 17.")
  private @Nullable Path java17;

  @Option(names = "--release", description = "A folder with the jars of release 0.1.0.")
  private @Nullable Path release;

  private final Set<Long> hashes = new HashSet<>();

  @Override
  public Integer call() throws IOException, InterruptedException, URISyntaxException {
    Path work = Files.createTempDirectory("bridges-serving");
    try (Matrix points = Tables.readMatrix(data.resolve("real/mnist-pca32.npy"))) {
      String own = System.getProperty("java.class.path");
      String javac = Path.of(JAVA, "bin", "javac").toString();
      run(
          List.of(
              javac,
              "--release",
              "17",
              "-nowarn",
              "-cp",
              own,
              "-d",
              work.toString(),
              "benchmarks/ServingProcess.java"));
      Python.write(Points.of(points).toArray(), work.resolve("rows"));
      Files.write(work.resolve("model"), asFirstFormat(points));
      System.out.println(
          "| Class | Java | Load, ms | First point, ms | First 10000, ms | p50, ns | p99 | p99.9"
              + " |\n"
              + "|---".repeat(8)
              + "|");
      String serving =
          Path.of(Predictor.class.getProtectionDomain().getCodeSource().getLocation().toURI())
              .toString();
      if (java17 != null) {
        measure("`Predictor` | 17", java17.toString(), List.of(), serving, "Predictor", work);
      }
      measure("`Predictor` | 25", JAVA, List.of(), serving, "Predictor", work);
      measure("`BridgeModel` | 25", JAVA, VECTORS, own, "BridgeModel", work);
      if (release != null) {
        measure(
            "`BridgeModel` of 0.1.0 | 25",
            JAVA,
            VECTORS,
            release.resolve("*") + File.pathSeparator + own,
            "BridgeModel",
            work);
      }
    } finally {
      try (Stream<Path> files = Files.list(work)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(work);
    }
    if (hashes.size() > 1) {
      throw new IOException("the runs gave different labels");
    }
    return 0;
  }

  /** Fits the model, and leaves out what release 0.1.0 could not read. */
  private static byte[] asFirstFormat(Matrix points) {
    CellModel fitted =
        CellModel.of(
            SpectralBridges.builder()
                    .clusters(10)
                    .cells(500)
                    .tessellations(1)
                    .build()
                    .fit(points)
                    .model()
                ::save);
    double[] origin = IntStream.range(0, points.columns()).mapToDouble(points::origin).toArray();
    double[] unit = IntStream.range(0, points.columns()).mapToDouble(points::unit).toArray();
    DensePointMap map =
        new DensePointMap(
            new Inputs(
                points.columns(), List.of(), new double[0], new double[0], Provenance.UNKNOWN),
            origin,
            unit,
            fitted.finder().denseMap().steps());
    return ModelFile.bytesOf(
        new CellModel(
                new EuclideanFinder(map, fitted.finder().values()),
                fitted.table().with(Roster.plain(10, new int[0])))
            ::save);
  }

  /** Prints the median of each figure over some JVMs. */
  private void measure(
      String name, String home, List<String> flags, String classPath, String type, Path work)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Path.of(home, "bin", "java").toString()));
    command.addAll(flags);
    command.addAll(List.of("-cp", work + File.pathSeparator + classPath, "ServingProcess", type));
    command.addAll(
        List.of(work.resolve("model").toString(), work.resolve("rows").toString(), "32"));
    double[][] figures = new double[6][RUNS];
    for (int at = 0; at < RUNS; at++) {
      List<String> lines = run(command);
      for (int figure = 0; figure < figures.length; figure++) {
        figures[figure][at] = Double.parseDouble(lines.get(figure));
      }
      hashes.add(Long.valueOf(lines.getLast()));
    }
    double[] medians = Arrays.stream(figures).mapToDouble(OrderStatistics::median).toArray();
    System.out.printf(
        "| %s | %.0f | %.2f | %.0f | %.0f | %.0f | %.0f |%n",
        name,
        medians[0] / 1e6,
        medians[1] / 1e6,
        medians[2] / 1e6,
        medians[3],
        medians[4],
        medians[5]);
  }

  private static List<String> run(List<String> command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    List<String> lines = process.inputReader().lines().toList();
    if (process.waitFor() != 0) {
      throw new IOException(command.getFirst() + " failed; see above");
    }
    return lines;
  }
}
