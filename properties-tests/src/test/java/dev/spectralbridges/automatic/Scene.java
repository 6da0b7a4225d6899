package dev.spectralbridges.automatic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.SpectralBridges;
import dev.spectralbridges.testing.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated groups of rows with their classes, where −1 marks a row that is not scored. */
final class Scene {
  private final int columns;
  private final SplittableRandom random;
  private final List<double[]> rows = new ArrayList<>();
  private final List<Integer> classes = new ArrayList<>();
  private int groups;

  Scene(int columns, long seed) {
    this.columns = columns;
    random = new SplittableRandom(seed);
  }

  SplittableRandom random() {
    return random;
  }

  /** Adds a class whose rows come from a source. */
  Scene group(int size, Supplier<double[]> source) {
    for (int i = 0; i < size; i++) {
      rows.add(source.get());
      classes.add(groups);
    }
    groups++;
    return this;
  }

  /** Adds a round Gaussian. The centre is 0 in the columns beyond those given. */
  Scene blob(int size, double deviation, double... centre) {
    return group(size, () -> around(deviation, centre));
  }

  double[] around(double deviation, double... centre) {
    double[] row = Arrays.copyOf(centre, columns);
    Arrays.setAll(row, j -> row[j] + deviation * random.nextGaussian());
    return row;
  }

  /** Adds a class of places round a centre, each of which is seen several times. */
  Scene copies(int places, Supplier<double[]> source, int times, double jitter) {
    double[][] all = Stream.generate(source).limit(places).toArray(double[][]::new);
    return group(
        places * times,
        IntStream.range(0, places * times)
                .mapToObj(at -> around(jitter, all[at % places]))
                .iterator()
            ::next);
  }

  /** Returns a row padded to so many columns and turned, the same way for every row. */
  static double[] turned(double[] row, int columns) {
    double[] turned = Arrays.copyOf(row, columns);
    for (int j = 1; j < columns; j++) {
      double first = turned[j - 1];
      turned[j - 1] = 0.6 * first + 0.8 * turned[j];
      turned[j] = 0.6 * turned[j] - 0.8 * first;
    }
    return turned;
  }

  Scene stray(double... place) {
    rows.add(Arrays.copyOf(place, columns));
    classes.add(-1);
    return this;
  }

  double[][] rows() {
    return rows.toArray(double[][]::new);
  }

  BridgeFit fit() {
    return Samples.fit(Samples.clusters(groups).seed(random.nextLong()), rows());
  }

  /**
   * Checks that a fit without k finds the groups, and returns the lower score of that and of one
   * with k.
   */
  double ari() {
    BridgeFit blind = fitWithoutK();
    assertEquals(groups, blind.clusters(), "clusters without k");
    return Math.min(ari(blind.labels()), ariWithK());
  }

  double ariWithK() {
    return ari(fit().labels());
  }

  BridgeFit fitWithoutK() {
    return Samples.fit(SpectralBridges.builder(), rows());
  }

  double ari(int[] labels) {
    return Samples.ari(classes.stream().mapToInt(Integer::intValue).toArray(), labels);
  }
}
