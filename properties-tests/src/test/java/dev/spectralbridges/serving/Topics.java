package dev.spectralbridges.serving;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.testkit.ModelAssertions;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Made-up embeddings: a direction for each topic, plus noise. */
record Topics(int columns, double noise) {
  /** Returns so many rows of each topic from one to before another, in that order. */
  double[][] rows(int from, int to, int each, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[(to - from) * each][columns];
    for (int at = 0; at < rows.length; at++) {
      SplittableRandom topic = new SplittableRandom(1000 + from + at / each);
      Arrays.setAll(
          rows[at],
          _ -> (topic.nextGaussian() + noise * random.nextGaussian()) / Math.sqrt(columns));
    }
    return rows;
  }

  static double[][] joined(double[][] some, double[][] more) {
    return Stream.of(some, more).flatMap(Arrays::stream).toArray(double[][]::new);
  }

  static Predictor served(BridgeModel model) throws IOException {
    return Predictor.load(ModelAssertions.bytes(model));
  }

  static double share(double[][] rows, Predicate<double[]> test) {
    return (double) Arrays.stream(rows).filter(test).count() / rows.length;
  }
}
