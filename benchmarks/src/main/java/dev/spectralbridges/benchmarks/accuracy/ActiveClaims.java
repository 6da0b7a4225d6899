package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.MatrixBuilder;
import dev.spectralbridges.io.formats.Tables;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.Agglomerative;
import dev.spectralbridges.methods.Dbscan;
import dev.spectralbridges.methods.KMeans;
import dev.spectralbridges.methods.Linkage;
import dev.spectralbridges.validation.Agreement;
import dev.spectralbridges.validation.Extension;
import dev.spectralbridges.validation.Validator;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Active clustering beside a fit on all rows and a fit on a random sample of the same size. */
@Command(name = "active", description = "Active clustering of MNIST or Covertype.")
public final class ActiveClaims implements Callable<Integer> {
  private static final int SEEDS = 5;

  /** Average and complete linkage of all rows take memory n², so the consensus gets fewer. */
  private static final int CONSENSUS_ROWS = 10_000;

  @Parameters(description = "MNIST or COVERTYPE")
  private Source source = Source.MNIST;

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Option(names = "--consensus", description = "Run the paper's consensus in place of k-means.")
  private boolean consensus;

  private final DocPage page = new DocPage();

  enum Source {
    MNIST,
    COVERTYPE
  }

  @Override
  public Integer call() throws IOException {
    boolean digits = source == Source.MNIST;
    Path file = data.resolve(digits ? "real/mnist-images-idx3-ubyte.gz" : "real/covertype.csv.gz");
    int[] classes =
        digits
            ? Tables.readClasses(data.resolve("real/mnist-labels-idx1-ubyte.gz"), null)
            : Tables.readClasses(file, "label");
    int k = digits ? 10 : 7;
    page.table(
        List.of("Data, method", "Speed-up", "Rand, ARI: all rows", "Active", "Random sample"));
    try (Matrix all = digits ? Tables.readMatrix(file) : Tables.readMatrix(file, "label")) {
      if (consensus) {
        int[] some = sample(all.rows(), CONSENSUS_ROWS, 0);
        try (Matrix part = rows(all, some)) {
          int[] partClasses = Arrays.stream(some).map(row -> classes[row]).toArray();
          compare("consensus", part, partClasses, k, seed -> consensus(k, seed));
        }
      } else {
        compare("k-means", all, classes, k, seed -> kMeans(k, seed));
      }
    }
    System.out.print(page.text());
    return 0;
  }

  private static Clusterer kMeans(int k, int seed) {
    return KMeans.builder().clusters(k).starts(1).seed(seed).build();
  }

  /** The members of the paper's consensus. */
  private static Clusterer consensus(int k, int seed) {
    List<Clusterer> members = new ArrayList<>(List.of(kMeans(k, seed), Dbscan.builder().build()));
    for (Linkage linkage : List.of(Linkage.SINGLE, Linkage.AVERAGE, Linkage.COMPLETE)) {
      members.add(Agglomerative.builder().clusters(k).linkage(linkage).build());
    }
    return Validator.builder().seed(seed).build().consensus(k, members);
  }

  private void compare(
      String name, Matrix points, int[] classes, int k, IntFunction<Clusterer> method) {
    Outcome random =
        measure(SEEDS, classes, seed -> onRandomSample(points, k, method.apply(seed), seed));
    Outcome active =
        measure(
            SEEDS,
            classes,
            seed ->
                Validator.builder()
                    .seed(seed)
                    .build()
                    .active(k, method.apply(seed), Extension.NEAREST_MEAN)
                    .fit(points)
                    .labels());
    Outcome full = measure(3, classes, seed -> method.apply(seed).fit(points).labels());
    page.row(
        List.of(
            "%s, %d rows, %s".formatted(source, points.rows(), name),
            String.format(Locale.ROOT, "%.1f×", full.seconds() / active.seconds()),
            full.indices(),
            active.indices(),
            random.indices()));
  }

  /** The best time, and the mean indices. */
  private record Outcome(double seconds, String indices) {}

  private static Outcome measure(int seeds, int[] classes, IntFunction<int[]> labelsOfSeed) {
    double seconds = Double.POSITIVE_INFINITY;
    double rand = 0;
    double adjusted = 0;
    for (int seed = 0; seed < seeds; seed++) {
      long start = System.nanoTime();
      int[] labels = labelsOfSeed.apply(seed);
      seconds = Math.min(seconds, (double) (System.nanoTime() - start) / 1e9);
      Agreement agreement = Agreement.between(classes, labels);
      rand += agreement.randIndex() / seeds;
      adjusted += agreement.adjustedRandIndex() / seeds;
    }
    return new Outcome(seconds, String.format(Locale.ROOT, "%.3f, %.3f", rand, adjusted));
  }

  private static int[] onRandomSample(Matrix matrix, int k, Clusterer method, int seed) {
    int d = matrix.columns();
    int[] chosen = sample(matrix.rows(), (int) (5 * Math.sqrt(matrix.rows())), seed);
    float[] values = Points.of(matrix).select(chosen).toArray();
    int[] known = method.fit(Matrix.wrap(MemorySegment.ofArray(values), chosen.length, d)).labels();
    int[] labels = new int[matrix.rows()];
    try (Workers workers = Workers.reading(matrix, 0, null)) {
      float[] means = new float[k * d];
      for (int cluster = 0; cluster < k; cluster++) {
        int own = cluster;
        int[] members = IntStream.range(0, known.length).filter(i -> known[i] == own).toArray();
        double[] mean = Moments.means(Points.of(values, d).select(members), workers);
        for (int j = 0; j < d; j++) {
          means[cluster * d + j] = (float) mean[j];
        }
      }
      new Centres(means, d).assign(Points.of(matrix), labels, workers);
    }
    return labels;
  }

  private static int[] sample(int rows, int size, int seed) {
    return new SplittableRandom(seed).ints(0, rows).distinct().limit(size).toArray();
  }

  private static Matrix rows(Matrix matrix, int[] chosen) {
    try (MatrixBuilder builder = Matrix.builder(matrix.columns(), chosen.length)) {
      Arrays.stream(chosen).forEach(row -> builder.add(matrix.row(row)));
      return builder.build();
    }
  }
}
