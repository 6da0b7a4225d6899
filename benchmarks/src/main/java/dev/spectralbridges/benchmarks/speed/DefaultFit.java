package dev.spectralbridges.benchmarks.speed;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.spectralbridges.benchmarks.Generated;
import dev.spectralbridges.benchmarks.speed.FitProcess.Cost;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Points;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The default fit without k in new JVMs, beside an earlier release, EVoC and k-means. */
@Command(name = "default", description = "The default fit, cold and warm, beside its peers.")
public final class DefaultFit implements Callable<Integer> {
  private static final int COLD_RUNS = 3;
  private static final int NPY_HEADER = 128;

  @Mixin private Python python = new Python("benchmarks/default_fit.py");

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Option(
      names = "--release",
      description = "The folder with the jars of an earlier release, below its launcher.")
  private @Nullable Path release;

  @Option(names = "--only", description = "The rows whose name holds this regular expression.")
  private Pattern only = Pattern.compile("");

  @Override
  public Integer call() throws IOException, InterruptedException {
    System.out.println(
        "| Data | Measure | Ours | Release | Ratio | EVoC | Ratio | k-means | Ratio |\n"
            + "|---".repeat(9)
            + "|");
    measure("Texts", texts(100), 384, 77, 2000);
    measure("Texts", texts(500), 384, 77, 400);
    measure("Texts", texts(2000), 384, 77, 60);
    measure("Texts", texts(15_000), 384, 77 + 64, 14);
    measure("MNIST", read("real/mnist-images-idx3-ubyte.gz"), 784, 10, 8);
    for (int columns : new int[] {2, 16}) {
      measure(
          "Blobs", values(Generated.matrix(1_000_000, columns)), columns, Generated.CLUSTERS, 24);
    }
    return 0;
  }

  private float[] read(String name) throws IOException {
    return values(Tables.readMatrix(data.resolve(name)));
  }

  private static float[] values(Matrix matrix) {
    try (matrix) {
      return Points.of(matrix).toArray();
    }
  }

  /** Draws embeddings from Banking77, and from HWU64 too if those are too few. */
  private float[] texts(int rows) throws IOException {
    List<float[]> all = new ArrayList<>();
    for (String name : List.of("text/banking77.npy", "fields/text-hwu64.npy")) {
      if (all.size() < rows) {
        float[] values = read(name);
        Collections.addAll(all, LinearMap.split(values, values.length / 384, 384));
      }
    }
    Collections.shuffle(all, new Random(1));
    FloatBuffer drawn = FloatBuffer.allocate(rows * 384);
    all.subList(0, rows).forEach(drawn::put);
    return drawn.array();
  }

  /** Only k-means is told k. */
  private void measure(String kind, float[] values, int d, int k, int fits)
      throws IOException, InterruptedException {
    int rows = values.length / d;
    String name = "%s, %d × %d".formatted(kind, rows, d);
    if (!only.matcher(name).find()) {
      return;
    }
    Path file = Python.write(values, Files.createTempFile("bridges-default", ".f32"));
    Path npy = Files.createTempFile("bridges-default", ".npy");
    try {
      writeNpy(file, rows, d, npy);
      String own = System.getProperty("java.class.path");
      List<Side> sides = new ArrayList<>(List.of(new Side(own, Path.of("./bridges"))));
      if (release != null) {
        sides.add(
            new Side(release.resolve("*") + File.pathSeparator + own, launcherAbove(release)));
      }
      for (int run = 0; run < COLD_RUNS; run++) {
        for (Side side : sides) {
          side.commands.add(new Cost(Clock.process(side.command(npy)), 0));
          side.firsts.add(FitProcess.run(side.classPath, file, d, 0, 1).first());
        }
      }
      List<Cost> warm = new ArrayList<>();
      for (Side side : sides) {
        warm.add(FitProcess.run(side.classPath, file, d, 0, fits).warm());
      }
      List<Cost> firsts = sides.stream().map(side -> FitProcess.median(side.firsts)).toList();
      Map<String, Python.Result> peers = python.run(file, d, k);
      ToDoubleFunction<String> peer = key -> peers.getOrDefault(key, Python.ABSENT).seconds();
      printTimes(
          name,
          "command",
          sides.stream().map(side -> FitProcess.median(side.commands)).toList(),
          peer.applyAsDouble("evoc-process"));
      printTimes(name, "first fit", firsts);
      printGarbage(name, "its garbage", firsts);
      printTimes(name, "warm fit", warm, peer.applyAsDouble("evoc"), peer.applyAsDouble("kmeans"));
      printGarbage(name, "its garbage", warm);
      if (rows <= FitProcess.REQUEST_ROWS) {
        String flag = "-D" + FitProcess.WARM_UP + "=true";
        printTimes(
            name, "first after warmUp", List.of(FitProcess.run(own, file, d, 0, 1, flag).first()));
      }
    } finally {
      Files.delete(file);
      Files.delete(npy);
    }
  }

  /** One build, and what its cold runs took. */
  private static final class Side {
    final String classPath;
    final Path launcher;
    final List<Cost> commands = new ArrayList<>();
    final List<Cost> firsts = new ArrayList<>();

    Side(String classPath, Path launcher) {
      this.classPath = classPath;
      this.launcher = launcher;
    }

    /** Flags in the launcher's own variable would change how it starts the JVM. */
    ProcessBuilder command(Path input) {
      ProcessBuilder builder = new ProcessBuilder(launcher.toString(), "cluster", input.toString());
      String flags = builder.environment().remove("BRIDGES_JAVA_OPTS");
      if (flags != null) {
        builder.environment().put("JAVA_TOOL_OPTIONS", flags);
      }
      return builder;
    }
  }

  private static Path launcherAbove(Path jars) throws IOException {
    for (Path folder = jars.toAbsolutePath(); folder != null; folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve("bridges"))) {
        return folder.resolve("bridges");
      }
    }
    throw new IOException("--release " + jars + ": no folder above it has the launcher");
  }

  private static void writeNpy(Path raw, int rows, int columns, Path npy) throws IOException {
    String header =
        "\u0093NUMPY\1\0%c\0{'descr': '<f4', 'fortran_order': False, 'shape': (%s, %s), }"
            .formatted(NPY_HEADER - 10, rows, columns);
    try (OutputStream out = Files.newOutputStream(npy)) {
      out.write(
          (header + " ".repeat(NPY_HEADER - 1 - header.length()) + "\n").getBytes(ISO_8859_1));
      Files.copy(raw, out);
    }
  }

  private static void printTimes(String name, String what, List<Cost> costs, double... peers) {
    print(name, what, costs.stream().mapToDouble(Cost::seconds).toArray(), peers, Clock::format);
  }

  private static void printGarbage(String name, String what, List<Cost> costs) {
    double[] bytes = costs.stream().mapToDouble(Cost::bytes).toArray();
    print(name, what, bytes, new double[0], each -> "%.0f MB".formatted(each / 1e6));
  }

  private static void print(
      String name, String what, double[] builds, double[] peers, DoubleFunction<String> format) {
    double[] others = {builds.length > 1 ? builds[1] : Double.NaN, Double.NaN, Double.NaN};
    System.arraycopy(peers, 0, others, 1, peers.length);
    System.out.printf("| %s | %s | %s |", name, what, format.apply(builds[0]));
    for (double other : others) {
      System.out.print(
          Double.isNaN(other)
              ? " | |"
              : " %s | %.2f× |".formatted(format.apply(other), other / builds[0]));
    }
    System.out.println();
  }
}
