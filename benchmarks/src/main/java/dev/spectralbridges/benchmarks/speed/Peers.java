package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.benchmarks.speed.Python.Result;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Affine;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Whole fits and Lloyd's iterations, beside the Python peers on the same rows and cores. */
@Command(name = "peers", description = "Fits against the authors' package, scikit-learn and faiss.")
public final class Peers implements Callable<Integer> {
  /** A k of 0 marks data that are standardised, and used for Lloyd's iterations alone. */
  private record Workload(String name, String file, int clusters, int cells, int repeats) {}

  private static final List<Workload> WORKLOADS =
      List.of(
          new Workload("Impossible", "paper/impossible.csv", 7, 250, 10),
          new Workload("mnist-pca32", "real/mnist-pca32.npy", 10, 500, 3),
          new Workload("MNIST", "real/mnist-images-idx3-ubyte.gz", 10, 500, 1),
          new Workload("Covertype", "real/covertype.csv.gz", 0, 500, 1));

  @Mixin private Python python = new Python();

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Option(names = "--only", split = ",", description = "The workloads to run, by name.")
  private List<String> only = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    StringBuilder fits =
        new StringBuilder(
            """
            | Data, cells | Authors | One tessellation | Ratio | Inertia over theirs | Default | Ratio |
            |---|---|---|---|---|---|---|
            """);
    StringBuilder lloyds =
        new StringBuilder(
            """
            | Data, cells | Peers | Ours | Ratio to the fastest | Inertia over theirs |
            |---|---|---|---|---|
            """);
    for (Workload workload : WORKLOADS) {
      if (only.isEmpty() || only.contains(workload.name())) {
        Path file = data.resolve(workload.file());
        try (Matrix matrix =
            workload.file().contains(".csv")
                ? Tables.readMatrix(file, "label")
                : Tables.readMatrix(file)) {
          String name = "| " + workload.name() + ", " + workload.cells();
          if (workload.clusters() > 0) {
            fits.append(name).append(fit(workload, matrix));
          }
          lloyds.append(name).append(lloyd(workload, matrix));
        }
      }
    }
    System.out.println(fits.append('\n').append(lloyds));
    return 0;
  }

  private String fit(Workload workload, Matrix matrix) throws IOException, InterruptedException {
    int runs = 3 * workload.repeats();
    double[] inertias = new double[runs];
    SpectralBridges.Builder paper =
        SpectralBridges.builder()
            .clusters(workload.clusters())
            .cells(workload.cells())
            .tessellations(1);
    double single =
        Clock.warmBest(
            runs, seed -> inertias[seed] = paper.seed(seed).build().fit(matrix).cellInertia());
    SpectralBridges.Builder defaults = SpectralBridges.builder().clusters(workload.clusters());
    double byDefault = Clock.warmBest(runs, seed -> defaults.seed(seed).build().fit(matrix));
    Result authors =
        python
            .run(
                "fit",
                Points.of(matrix).toArray(),
                matrix.columns(),
                workload.clusters(),
                workload.cells(),
                workload.repeats())
            .getOrDefault("authors", new Result(Double.NaN, Double.NaN));
    return " | %s | %s | %.1f× | %+.2f%% | %s | %.2f× |%n"
        .formatted(
            Double.isNaN(authors.seconds()) ? "not installed" : Clock.format(authors.seconds()),
            Clock.format(single),
            authors.seconds() / single,
            100 * (Arrays.stream(inertias).sum() / runs / authors.score() - 1),
            Clock.format(byDefault),
            authors.seconds() / byDefault);
  }

  private String lloyd(Workload workload, Matrix matrix) throws IOException, InterruptedException {
    int cells = workload.cells();
    float[] seeds;
    Points points;
    double seconds;
    double inertia;
    try (Workers workers = Workers.reading(matrix, 0, null)) {
      points = centred(Points.of(matrix), workload.clusters() == 0, workers);
      seeds =
          new Tessellator(points, cells, workers).seed(cells, 10 * cells, new SplittableRandom(0));
      Tessellation[] result = new Tessellation[1];
      seconds =
          Clock.warmBest(
              3 * workload.repeats(),
              run ->
                  result[0] =
                      new Tessellator(points, cells, workers).refine(seeds, cells, 20, done -> {}));
      inertia = result[0].inertia(points, workers);
    }
    Map<String, Result> peers =
        python.run("lloyd", points.toArray(), points.columns(), seeds, workload.repeats());
    List<String> times = new ArrayList<>();
    Result fastest = new Result(Double.NaN, Double.NaN);
    for (Map.Entry<String, Result> peer : peers.entrySet()) {
      times.add(peer.getKey() + " " + Clock.format(peer.getValue().seconds()));
      fastest = fastest.seconds() <= peer.getValue().seconds() ? fastest : peer.getValue();
    }
    return " | %s | %s | %.1f× | %+.2f%% |%n"
        .formatted(
            String.join(", ", times),
            Clock.format(seconds),
            fastest.seconds() / seconds,
            100 * (inertia / fastest.score() - 1));
  }

  private static Points centred(Points points, boolean standardize, Workers workers) {
    double[] means = Moments.means(points, workers);
    double[] variances = Moments.variances(points, means, workers);
    float[] shift = new float[means.length];
    float[] scale = new float[means.length];
    for (int j = 0; j < means.length; j++) {
      shift[j] = (float) means[j];
      scale[j] = standardize && variances[j] > 0 ? (float) (1 / Math.sqrt(variances[j])) : 1;
    }
    return points.through(new Affine(shift, scale));
  }
}
