package dev.spectralbridges.engine.fitting;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.NotFinite;
import dev.spectralbridges.engine.features.ColumnScales;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.features.SparseMap;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.kernels.rows.BreakEven;
import dev.spectralbridges.kernels.rows.Workers;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one call on any estimator works with, from checked input to released threads. */
public final class Session {
  private final Settings settings;
  private final Matrix matrix;
  private final double @Nullable [] weights;
  private final double weightUnit;
  private final Workers workers;
  private final SplittableRandom random;
  private final Monitor monitor;
  private TimeBudget budget;
  private @Nullable Features features;

  private Session(Settings settings, Matrix matrix, double @Nullable [] given, Workers workers) {
    this.settings = settings;
    this.matrix = matrix;
    this.workers = workers;
    weightUnit = given == null ? 1 : weightUnit(given, matrix.rows());
    weights = given == null ? null : scale(given, weightUnit);
    random = new SplittableRandom(settings.seed());
    monitor = new Monitor(settings.progress(), matrix.rows());
    budget = new TimeBudget(ChronoUnit.FOREVER.getDuration(), monitor);
  }

  /** Does the work, whose result must not refer to the matrix or the features. */
  public static <T> T run(
      Settings settings, Matrix matrix, double @Nullable [] weights, Function<Session, T> work) {
    if (Objects.requireNonNull(matrix, "points").rows() == 0) {
      throw new IllegalArgumentException("the data have no rows");
    }
    try (Workers workers = Workers.reading(matrix, settings.threads(), settings.executor())) {
      Session session = new Session(settings, matrix, weights, workers);
      try {
        workers.checkpoint();
        long start = System.nanoTime();
        T result = work.apply(session);
        BreakEven.spent(System.nanoTime() - start);
        session.monitor.finish(Stage.LABELLING);
        return result;
      } finally {
        if (session.features != null) {
          session.features.close();
        }
      }
    } catch (NotFinite e) {
      throw e.named(matrix.columnNames());
    } catch (IllegalStateException e) {
      if (!matrix.segment().scope().isAlive()) {
        throw new IllegalStateException("the matrix was closed before the fit had finished", e);
      }
      throw e;
    }
  }

  /** Returns the caller's matrix, unchecked and not preprocessed. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns the preprocessed dense rows. The first call, on the fit's own thread, makes them. */
  public Features features() {
    if (features == null) {
      try (Track _ = monitor.track(0).enter(Stage.PREPROCESSING, 0.02)) {
        features =
            new Features(
                matrix, weights, settings.preprocessing(), kept(), random.split(), workers);
        features.notices.forEach(monitor::notice);
        ColumnScales.notices(matrix, settings.preprocessing()).forEach(monitor::notice);
        ColumnScales.stray(features.points()).ifPresent(monitor::notice);
      }
    }
    return features;
  }

  /** Tells whether the rows are sparse and no projection makes them dense. */
  public boolean staysSparse() {
    return matrix.isSparse()
        && settings.preprocessing().components() == 0
        && settings.preprocessing().conversion() == null;
  }

  /** Fits the preprocessing of rows that {@linkplain #staysSparse stay sparse}. */
  public SparseMap sparseMap() {
    return SparseMap.fit(matrix, weights, settings.preprocessing(), kept(), workers).map();
  }

  private Map<String, String> kept() {
    Map<String, String> kept = new HashMap<>(settings.kept());
    if (weights != null && !kept.isEmpty() && !kept.containsKey("weights")) {
      kept.put("weights", "given");
    }
    return kept;
  }

  /** Returns a row's weight, as the features have it. */
  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Returns the caller's weight that a {@link #weight} of 1 stands for. */
  public double weightUnit() {
    return weightUnit;
  }

  /** Gives the rest of the work this much time. */
  public void limit(Duration time) {
    budget = new TimeBudget(time, monitor);
  }

  public TimeBudget budget() {
    return budget;
  }

  public Workers workers() {
    return workers;
  }

  public @Nullable Executor executor() {
    return settings.executor();
  }

  public long seed() {
    return settings.seed();
  }

  public SplittableRandom random() {
    return random;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Checks the weights, and returns the power of two that brings the largest near 1. */
  private static double weightUnit(double[] weights, int rows) {
    if (weights.length != rows) {
      throw new IllegalArgumentException(
          "there are %d weights for %d rows".formatted(weights.length, rows));
    }
    double largest = 0;
    for (int row = 0; row < rows; row++) {
      if (!(weights[row] >= 0 && Double.isFinite(weights[row]))) {
        throw new IllegalArgumentException(
            "the weight of row %d (counted from 0) is %s; it must be finite and not negative"
                .formatted(row, weights[row]));
      }
      largest = Math.max(largest, weights[row]);
    }
    if (largest == 0) {
      throw new IllegalArgumentException("all weights are zero");
    }
    return Math.scalb(1.0, Math.getExponent(largest));
  }

  /** Divides weights by their unit. A positive weight stays large enough to divide by. */
  public static double[] scale(double[] weights, double unit) {
    double[] scaled = new double[weights.length];
    for (int row = 0; row < weights.length; row++) {
      scaled[row] = weights[row] == 0 ? 0 : Math.max(1e-100, weights[row] / unit);
    }
    return scaled;
  }
}
