package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.benchmarks.Build;
import dev.spectralbridges.benchmarks.Main;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.validation.Affinities;
import dev.spectralbridges.validation.Validator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The speed of the measures that are taken for each row. */
public final class Scoring {
  private static final int RUNS = 3;
  private static final Validator VALIDATOR = Validator.builder().build();

  private Scoring() {}

  /** The silhouette of 20000 MNIST rows at PCA 32, labelled by digit. */
  @Command(name = "silhouette", description = "The silhouette, against scikit-learn.")
  public static final class OfSilhouette implements Callable<Integer> {
    @Mixin private Python python = new Python();

    @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
    private Path data = Path.of("../shared/data");

    @Override
    public Integer call() throws IOException, InterruptedException {
      Path rows = data.resolve("real/mnist-pca32.npy");
      Path digits = data.resolve("real/mnist-sample-labels.npy");
      int[] labels = Tables.readClasses(digits, null);
      Python.Result theirs =
          Objects.requireNonNull(python.run("silhouette", rows, digits, RUNS).get("sklearn"));
      try (Matrix points = Tables.readMatrix(rows)) {
        if (Math.abs(VALIDATOR.silhouette(points, labels).mean() - theirs.score()) > 1e-5) {
          throw new IOException("scikit-learn has another silhouette: " + theirs.score());
        }
        double ours = Clock.warmBest(RUNS, run -> VALIDATOR.silhouette(points, labels));
        print("scikit-learn", ours, theirs.seconds());
      }
      return 0;
    }
  }

  /** A process has one kernel, so the scalar one runs in a second JVM. */
  @Command(
      name = "affinities",
      description = "Affinities of 10000 MNIST rows, against the scalar kernel.")
  public static final class OfAffinities implements Callable<Integer> {
    @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
    private Path data = Path.of("../shared/data");

    @Option(names = "--alone", hidden = true)
    private boolean alone;

    @Override
    public Integer call() throws IOException, InterruptedException {
      double[][] rows = new double[10_000][];
      try (Matrix all = Tables.readMatrix(data.resolve("real/mnist-images-idx3-ubyte.gz"))) {
        Arrays.setAll(rows, all::row);
      }
      double seconds;
      int hash = 0;
      try (Matrix points = Matrix.copyOf(rows)) {
        int[] labels = KMeans.builder().clusters(10).starts(1).build().fit(points).labels();
        seconds = Clock.warmBest(RUNS, run -> VALIDATOR.affinities(points, labels));
        Affinities affinities = VALIDATOR.affinities(points, labels);
        for (int row = 0; row < rows.length; row++) {
          hash = 31 * hash + Arrays.hashCode(affinities.of(row));
        }
      }
      if (alone) {
        System.out.println(seconds + " " + hash);
        return 0;
      }
      String[] scalar = onScalarKernel().split(" ", -1);
      if (Integer.parseInt(scalar[1]) != hash) {
        throw new IOException("the scalar kernel gave other affinities");
      }
      print("Scalar kernel", seconds, Double.parseDouble(scalar[0]));
      return 0;
    }

    private String onScalarKernel() throws IOException, InterruptedException {
      Process process =
          Build.current()
              .java(
                  List.of("-Dspectralbridges.kernel=scalar"),
                  Main.class,
                  List.of("affinities", "--alone", "--data", data.toString()))
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      List<String> lines = process.inputReader().lines().toList();
      if (process.waitFor() != 0) {
        throw new IOException("the run on the scalar kernel failed; see above");
      }
      return lines.getLast();
    }
  }

  private static void print(String peer, double ours, double theirs) {
    System.out.printf(
        "| Ours (%s) | %s | Ratio |%n|---|---|---|%n| %s | %s | %.1f× |%n",
        VALIDATOR.kernel(), peer, Clock.format(ours), Clock.format(theirs), theirs / ours);
  }
}
