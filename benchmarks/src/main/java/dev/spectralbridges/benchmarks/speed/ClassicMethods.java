package dev.spectralbridges.benchmarks.speed;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.rows.BreakEven;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.methods.Agglomerative;
import dev.spectralbridges.methods.Covariance;
import dev.spectralbridges.methods.Dbscan;
import dev.spectralbridges.methods.GaussianMixture;
import dev.spectralbridges.methods.KCenter;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.KMedoids;
import dev.spectralbridges.methods.Linkage;
import dev.spectralbridges.methods.MeanShift;
import dev.spectralbridges.methods.SpectralClustering;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The classic methods beside scikit-learn and Smile. The peers' settings match those here. */
@Command(name = "methods", description = "The classic methods against scikit-learn and Smile.")
public final class ClassicMethods implements Callable<Integer> {
  private static final int K = 10;
  private static final int ALL = 20_000;

  /** Where the peers would take an hour, all take these first rows. */
  private static final int FEW = 4_000;

  private record Contest(String name, int rows, Consumer<Matrix> ours) {}

  @Mixin private Python python = new Python("benchmarks/methods.py");

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Option(names = "--only", split = ",", description = "The methods to run, by name.")
  private List<String> only = new ArrayList<>();

  private static List<Contest> contests() {
    List<Contest> contests = new ArrayList<>();
    contests.add(new Contest("kmeans", ALL, KMeans.builder().clusters(K).build()::fit));
    contests.add(new Contest("kmedoids", ALL, KMedoids.builder().clusters(K).build()::fit));
    contests.add(new Contest("kcenter", ALL, KCenter.builder().clusters(K).build()::fit));
    for (Linkage linkage : Linkage.values()) {
      contests.add(
          new Contest(
              linkage.name().toLowerCase(Locale.ROOT),
              ALL,
              Agglomerative.builder().clusters(K).linkage(linkage).build()::fit));
    }
    for (Covariance family : List.of(Covariance.VVV, Covariance.VVI)) {
      GaussianMixture.Builder mixture = GaussianMixture.builder().clusters(K).covariance(family);
      contests.add(
          new Contest(
              "gmm-" + family, ALL, mixture.starts(1).iterations(30).tolerance(0).build()::fit));
    }
    contests.add(
        new Contest("spectral", ALL, SpectralClustering.builder().clusters(K).build()::fit));
    contests.add(
        new Contest(
            "spectral-gaussian",
            FEW,
            SpectralClustering.builder().clusters(K).sigma(500).build()::fit));
    contests.add(new Contest("dbscan", ALL, Dbscan.builder().eps(820).build()::fit));
    contests.add(new Contest("meanshift", FEW, MeanShift.builder().sigma(300).build()::fit));

    return contests;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    // The times are of warm code, and so few runs would end before some loops turn to vectors.
    BreakEven.reachAll();
    System.out.println(
        "| Method | Rows | Ours | scikit-learn | Smile | Ratio to the faster |\n"
            + "|---|---|---|---|---|---|");
    try (Matrix all = Tables.readMatrix(data.resolve("real/mnist-pca32.npy"))) {
      for (Contest contest : contests()) {
        if (only.isEmpty() || only.contains(contest.name())) {
          run(
              contest,
              Matrix.wrap(
                  all.storage().asSlice(0, 4L * contest.rows() * all.columns()),
                  contest.rows(),
                  all.columns()));
        }
      }
    }
    return 0;
  }

  private void run(Contest contest, Matrix points) throws IOException, InterruptedException {
    double ours = Clock.bestWithin(4, 30, () -> contest.ours().accept(points));
    double sklearn =
        python.run(contest.name(), Points.of(points).toArray(), points.columns()).values().stream()
            .mapToDouble(Python.Result::seconds)
            .findAny()
            .orElse(Double.NaN);
    double[][] rows = new double[points.rows()][];
    Arrays.setAll(rows, points::row);
    double smile =
        Smile.method(contest.name(), rows, K)
            .map(work -> Clock.bestWithin(4, 30, work))
            .orElse(Double.NaN);
    double faster =
        DoubleStream.of(sklearn, smile).filter(Double::isFinite).min().orElse(Double.NaN);
    System.out.printf(
        "| %s | %d | %s | %s | %s | %s |%n",
        contest.name(),
        contest.rows(),
        Clock.format(ours),
        cell(sklearn),
        cell(smile),
        Double.isNaN(faster) ? "" : "%.1f×".formatted(faster / ours));
  }

  private static String cell(double seconds) {
    return Double.isNaN(seconds) ? "" : Clock.format(seconds);
  }
}
