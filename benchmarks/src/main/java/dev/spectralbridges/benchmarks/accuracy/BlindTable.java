package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The default with nothing given, its best level and its noise, on every set of the data's
 * scores.csv.
 */
final class BlindTable {
  private static final int MOST_SEEDS = 3;
  private static final List<String> PEERS =
      List.of("hdbscan_without_k", "evoc_without_k", "leiden_without_k");
  private static final List<String> CAPTIONS =
      List.of("Default", "Best level", "HDBSCAN", "EVoC", "Leiden");

  private final DataFolder data;
  private final int seeds;
  private final ScoreSheet sheet = new ScoreSheet(CAPTIONS);
  private final DoubleSummaryStatistics noiseScores = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics marked = new DoubleSummaryStatistics();

  BlindTable(DataFolder data, int seeds) throws IOException {
    this.data = data;
    this.seeds = Math.min(seeds, MOST_SEEDS);
    for (Map.Entry<String, List<Double>> set : data.scores("scores.csv", PEERS).entrySet()) {
      System.err.println(set.getKey());
      Sample sample = data.set(set.getKey());
      double ari = 0;
      double best = 0;
      for (int seed = 0; seed < this.seeds; seed++) {
        BridgeFit fit = Trials.fit(sample, _ -> SpectralBridges.builder().levels(true), seed);
        ari += ari(sample.classes(), fit.labels()) / this.seeds;
        best +=
            IntStream.range(0, fit.levels())
                    .mapToDouble(level -> ari(sample.classes(), fit.labels(level)))
                    .max()
                    .orElseThrow()
                / this.seeds;
        if (set.getKey().startsWith("shapes")) {
          addNoise(
              sample.classes(),
              Trials.fit(sample, _ -> SpectralBridges.builder().noise(true), seed).labels());
        }
      }
      sheet.add(set.getKey(), List.of(ari, best), set.getValue());
    }
  }

  private static double ari(int[] classes, int[] labels) {
    return Agreement.between(classes, labels).adjustedRandIndex();
  }

  private void addNoise(int[] classes, int[] labels) {
    double truly = Arrays.stream(classes).filter(label -> label < 0).count();
    double found = Arrays.stream(labels).filter(label -> label < 0).count();
    double both =
        IntStream.range(0, labels.length)
            .filter(row -> classes[row] < 0 && labels[row] < 0)
            .count();
    if (truly > 0) {
      noiseScores.accept(2 * both / (truly + found));
    } else {
      marked.accept(found / labels.length);
    }
  }

  void writeSummary(DocPage page) throws IOException {
    page.prose(
        """
        ## Without k

        Nothing is given, in %d runs. The best level is the one of at most six, from `--levels`, that is closest
        to the classes; a user has to pick it. [Each set](accuracy/without-k.csv) has its own line.
        """
            .formatted(seeds));
    sheet.writeKinds(page);
    sheet.writeSets(page, "without-k.csv");
    page.prose(
        String.format(
            Locale.ROOT,
            """
            On all of MNIST the default has **%s** without k. With `--noise`, it finds the noise of the %d shape sets
            that have labelled noise with a mean F1 of **%.3f**, and marks **%.1f%%** of the rows of the others.
            """,
            DocPage.decimals(DefaultTable.allOfMnist(data, Trials.WITHOUT_K, seeds)),
            noiseScores.getCount() / seeds,
            noiseScores.getAverage(),
            100 * marked.getAverage()));
  }
}
