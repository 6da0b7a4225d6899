package dev.spectralbridges.benchmarks.accuracy;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The default on every set of the data's scores.csv, beside the peers there, and how its trust
 * does.
 */
final class DefaultTable {

  private static final List<String> PEERS =
      List.of("kmeans", "mixture", "evoc", "hdbscan_without_k");
  private static final List<String> CAPTIONS =
      List.of("Default", "Trust", "k-means", "Gaussian mixture", "EVoC", "HDBSCAN, without k");

  private static final double LOW_TRUST = 0.5;

  private record Run(double ari, double trust) {}

  private final DataFolder data;
  private final int seeds;
  private final List<Run> runs = new ArrayList<>();
  private final ScoreSheet sheet = new ScoreSheet(CAPTIONS);

  DefaultTable(DataFolder data, int seeds) throws IOException {
    this.data = data;
    this.seeds = seeds;
    for (Map.Entry<String, List<Double>> set : data.scores("scores.csv", PEERS).entrySet()) {
      System.err.println(set.getKey());
      List<Run> own = measure(data.set(set.getKey()));
      runs.addAll(own);
      sheet.add(set.getKey(), List.of(mean(own, Run::ari), mean(own, Run::trust)), set.getValue());
    }
  }

  private List<Run> measure(Sample sample) {
    return IntStream.range(0, seeds)
        .mapToObj(seed -> Trials.fit(sample, Trials.DEFAULT, seed))
        .map(
            fit ->
                new Run(
                    Agreement.between(sample.classes(), fit.labels()).adjustedRandIndex(),
                    fit.trust()))
        .toList();
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  void writeSummary(DocPage page) throws IOException {
    page.prose(
        """
        ## With k

        The default was trained on draws from these sets and all below. A peer's noise rows take the label of the nearest other row, and a peer
        that was not run on every set of a kind has no figure. [Each set](accuracy/with-k.csv) has its own line.
        """);
    sheet.writeKinds(page);
    sheet.writeSets(page, "with-k.csv");
    page.prose(
        "On all of MNIST, from the raw pixels and as the model labels them, the default has **%s**.\n"
            .formatted(DocPage.decimals(allOfMnist(data, Trials.DEFAULT, seeds))));
    page.prose(
        """
        A trust below 0.5 brings a notice. That happens in %s fits above with an ARI below 0.5, in
        %s with an ARI above 0.9, and in %s fits to uniform noise (2000 rows of 1 to 100 columns, k = 2 and 6).
        """
            .formatted(
                warned(runs.stream().filter(run -> run.ari() < 0.5)),
                warned(runs.stream().filter(run -> run.ari() > 0.9)),
                warned(onNoise())));
  }

  private static String warned(Stream<Run> some) {
    List<Run> all = some.toList();
    return "%d of %d"
        .formatted(all.stream().filter(run -> run.trust() < LOW_TRUST).count(), all.size());
  }

  private Stream<Run> onNoise() {
    SplittableRandom random = new SplittableRandom(0);
    return IntStream.of(1, 2, 5, 20, 100)
        .boxed()
        .flatMap(
            d ->
                Stream.of(2, 6)
                    .flatMap(
                        k -> {
                          double[][] rows =
                              Stream.generate(() -> random.doubles(d).toArray())
                                  .limit(2000)
                                  .toArray(double[][]::new);
                          return measure(
                              new Sample(
                                  rows,
                                  IntStream.range(0, rows.length).map(row -> row % k).toArray()))
                              .stream();
                        }));
  }

  static double allOfMnist(DataFolder data, Trials.Setting setting, int seeds) throws IOException {
    int[] classes = data.classes("real/mnist-labels-idx1-ubyte.gz");
    try (Matrix images = data.matrix("real/mnist-images-idx3-ubyte.gz")) {
      return IntStream.range(0, seeds)
              .mapToObj(
                  seed ->
                      setting.forClasses(10).seed(seed).build().fit(images).model().predict(images))
              .mapToDouble(labels -> Agreement.between(classes, labels).adjustedRandIndex())
              .sum()
          / seeds;
    }
  }
}
