package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Shows what learning from a sample costs, on public data that are repeated with a little noise.
 */
@Command(name = "sampling", description = "ARI with every row learnt from, and with a sample.")
public final class Sampling implements Callable<Integer> {
  /** With up to 500 cells, these are all learnt from; of one more, only half are. */
  private static final int MOST_UNSAMPLED = 400_000;

  private static final int SEEDS = 30;

  private record Case(String name, Sample sample, double noise) {}

  @Option(names = "--data", description = "The folder of public data (default: ../shared/data).")
  private Path data = Path.of("../shared/data");

  @Override
  public Integer call() throws IOException {
    DataFolder folder = new DataFolder(data);
    System.out.println("| Data | Every row | A sample of half |\n|---|---|---|");
    for (Case each :
        List.of(
            new Case("Impossible", folder.csv("paper/impossible.csv"), 0.1),
            new Case("PenDigits", folder.csv("real/pendigits.csv"), 3),
            new Case(
                "mnist-pca32",
                folder.array("real/mnist-pca32.npy", "real/mnist-sample-labels.npy"),
                40))) {
      System.out.printf(
          "| %s | %s | %s |%n",
          each.name(), ari(each, MOST_UNSAMPLED), ari(each, MOST_UNSAMPLED + 1));
    }
    return 0;
  }

  /** Returns the mean and its standard error. */
  private static String ari(Case each, int rows) {
    Sample large = each.sample().repeatedTo(rows).withGaussianNoise(each.noise(), 0);
    double[] scores = new double[SEEDS];
    Arrays.setAll(
        scores,
        seed ->
            Agreement.between(large.classes(), Trials.fit(large, Trials.oneOf(500), seed).labels())
                .adjustedRandIndex());
    double mean = Arrays.stream(scores).sum() / SEEDS;
    double squares = Arrays.stream(scores).map(score -> (score - mean) * (score - mean)).sum();
    return "%.3f ± %.3f".formatted(mean, Math.sqrt(squares / (SEEDS - 1) / SEEDS));
  }
}
