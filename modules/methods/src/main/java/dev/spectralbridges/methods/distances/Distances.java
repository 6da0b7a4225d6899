package dev.spectralbridges.methods.distances;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.methods.Metric;
import java.util.stream.IntStream;

/** The distances between the rows of a fit, as floats of a size that is safe to square and sum. */
public interface Distances {
  /** The number of sources and of targets whose distances stay in the processor's cache. */
  int SOURCES = 16;

  int TARGETS = 512;

  /** Returns the number of rows. */
  int count();

  /** Returns the number of floats that are read for one distance. */
  int columns();

  /** Returns the distance in the caller's units that 1 stands for. */
  double unit();

  /** Prepares to measure to these rows, which may copy them. */
  Targets to(int[] rows);

  /** Rows to measure to. Any thread may use them. */
  @FunctionalInterface
  interface Targets {
    Block from(int... sources);
  }

  /** The distances from some sources to the targets. Any thread may read them. */
  @FunctionalInterface
  interface Block {
    /**
     * Sets {@code out[s][at + t - from]} to the distance from each source s to each target t of a
     * range. The range starts with a panel of a point table, and values of no meaning may fill its
     * last one.
     */
    void read(int from, int to, float[][] out, int at);
  }

  /** Returns the row numbers of a range. */
  static int[] range(int from, int to) {
    return IntStream.range(from, to).toArray();
  }

  /** Adjusts the preprocessing to a metric, and refuses what cannot go with it. */
  static Settings settings(Settings given, Metric metric) {
    Preprocessing steps = given.preprocessing();
    Checks.option(
        metric != Metric.PRECOMPUTED
            || !(steps.standardize()
                || steps.normalize()
                || steps.components() > 0
                || steps.conversion() != null),
        "metric",
        metric,
        "another one to go with standardize, prepare, normalize or pca");
    Checks.option(
        !steps.isGeo() || metric == Metric.EUCLIDEAN, "metric", metric, "left out with geo");
    if (metric != Metric.COSINE) {
      return given;
    }
    return new Settings(
        new Preprocessing(
            steps.conversion(), steps.standardize(), true, steps.components(), 0, 0, 0),
        given.seed(),
        given.threads(),
        given.executor(),
        given.progress(),
        given.kept());
  }

  /**
   * Checks the input of a session that runs with the {@link #settings} for this metric.
   *
   * @param k the clusters that will be asked for, so that too few points are refused at once
   */
  static Distances of(Session session, Settings settings, Metric metric, int k) {
    if (metric == Metric.PRECOMPUTED) {
      return session
          .monitor()
          .run(
              Stage.PREPROCESSING,
              0,
              0.02,
              () -> new GivenDistances(session.matrix(), session.workers()));
    }
    Features features = session.features();
    if (metric == Metric.COSINE
        && !settings.preprocessing().standardize()
        && settings.preprocessing().conversion() == null) {
      PointDistances.requireDirections(session.matrix(), session.workers());
    }
    Checks.enoughDistinct(k, features.points().countDistinct(k, session.workers()));
    return new PointDistances(features.points(), features.step(), metric);
  }
}
