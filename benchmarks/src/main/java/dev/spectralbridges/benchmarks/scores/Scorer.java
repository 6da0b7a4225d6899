package dev.spectralbridges.benchmarks.scores;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.validation.Agreement;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Scores the default fit in a JVM of its own, and prints each {@link Score}. */
public final class Scorer {
  /** A small draw is quick and noisy, so each seed of the other sets stands for so many. */
  private static final int DRAWS = 10;

  private static final int MOST_CLASSES = 12;
  private static final int ROWS_PER_CLASS = 5;

  private final LabelledSet data;
  private final String name;
  private final int threads;

  private Scorer(LabelledSet data, String name, int threads) {
    this.data = data;
    this.name = name;
    this.threads = threads;
  }

  /**
   * Takes the build's name, the data's folder, the numbers of threads and of seeds, and the sets.
   */
  public static void main(String[] args) throws IOException {
    int seeds = Integer.parseInt(args[3]);
    List<String> sets = List.of(args).subList(4, args.length);
    System.out.println(Score.HEADER);
    for (String name : sets) {
      System.err.printf("%d of %d on %s: %s%n", sets.indexOf(name) + 1, sets.size(), args[0], name);
      String[] parts = name.split("@", -1);
      try (LabelledSet data = new LabelledSet(Path.of(args[1]), parts[0])) {
        Scorer scorer = new Scorer(data, name, Integer.parseInt(args[2]));
        if (parts.length == 1) {
          IntStream.range(0, seeds).forEach(scorer::scoreWhole);
        } else {
          IntStream.range(0, DRAWS * seeds)
              .forEach(seed -> scorer.scoreDraw(Integer.parseInt(parts[1]), seed));
        }
      }
    }
  }

  private void scoreWhole(int seed) {
    score(data.rows, data.classes, seed);
    Random random = new Random(seed);
    int n = data.classes.length;
    int[] first = some(IntStream.range(0, n), n - n / 10, random);
    int[] second = some(IntStream.range(0, n), n - n / 10, random);
    try (Matrix one = data.select(first);
        Matrix other = data.select(second)) {
      int[] before = options(seed).build().fit(one).labels();
      int[] onShared =
          Arrays.stream(second)
              .map(row -> Arrays.binarySearch(first, row))
              .map(at -> at < 0 ? -1 : before[at])
              .toArray();
      // Another seed, so that the two fits do not agree merely by sharing their random choices.
      print(Score.STEADINESS, seed, onShared, options(~seed).build().fit(other));
    }
  }

  /** Scores some rows of 3 to 12 classes, as a service gets with a request. */
  private void scoreDraw(int size, int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int count = random.nextInt(3, Math.min(MOST_CLASSES, size / ROWS_PER_CLASS) + 1);
    int[] classes = some(Arrays.stream(data.classes).filter(c -> c >= 0).distinct(), count, random);
    int[] rows =
        some(
            IntStream.range(0, data.classes.length)
                .filter(row -> Arrays.binarySearch(classes, data.classes[row]) >= 0),
            size,
            random);
    try (Matrix drawn = data.select(rows)) {
      score(drawn, Arrays.stream(rows).map(row -> data.classes[row]).toArray(), seed);
    }
  }

  private void score(Matrix rows, int[] classes, int seed) {
    print(Score.WITH_K, seed, classes, options(seed).clusters(count(classes)).build().fit(rows));
    print(Score.WITHOUT_K, seed, classes, options(seed).build().fit(rows));
  }

  private SpectralBridges.Builder options(int seed) {
    return data.options().seed(seed).threads(threads);
  }

  private void print(String task, int seed, int[] classes, BridgeFit fit) {
    double ari = Agreement.between(classes, fit.labels()).adjustedRandIndex();
    System.out.println(
        new Score(name, task, seed, count(classes), fit.clusters(), ari, fit.trust()).csv());
  }

  private static int count(int[] classes) {
    return (int) Arrays.stream(classes).filter(label -> label >= 0).distinct().count();
  }

  /** Draws at most so many, and sorts them. */
  private static int[] some(IntStream from, int most, Random random) {
    List<Integer> all = new ArrayList<>(from.boxed().toList());
    Collections.shuffle(all, random);
    return all.stream().limit(most).mapToInt(Integer::intValue).sorted().toArray();
  }
}
