package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Pool;
import dev.spectralbridges.engine.sample.Isolation;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import java.util.Arrays;

/**
 * The numbers that describe one candidate, whoever made it. The trained trees read them by their
 * place, so any change here needs a new training.
 */
final class Measures {
  /** The places of the measures that others are worked out from. */
  static final int ENTROPY = 0;

  static final int CUT = 8;
  static final int MODULARITY = 9;
  static final int CUT_PER_ENTROPY = 12;
  static final int SCATTER = 20;
  static final int SILHOUETTE = 25;

  private final float[] values = new float[80];
  private int count;

  /** Returns the measures of a candidate. */
  static float[] of(Candidate candidate, Pool pool, EdgeMeasures edges, ShapeMeasures shapes) {
    Measures measures = new Measures();
    double[] sizes = new double[candidate.clusters()];
    for (int label : candidate.labels()) {
      sizes[label]++;
    }
    measures.addSizes(sizes, candidate.labels().length);
    edges.add(candidate, measures.values[ENTROPY], measures);
    shapes.add(candidate, measures);
    pool.trees().forEach(tree -> TreeMeasures.add(candidate, tree, pool.rows.chosen, measures));
    return measures.toArray();
  }

  float[] toArray() {
    return Arrays.copyOf(values, count);
  }

  private void addSizes(double[] sizes, int n) {
    int k = sizes.length;
    double entropy = 0;
    double strays = 0;
    for (double size : sizes) {
      entropy -= size / n * StrictMath.log(size / n);
      strays += size < Isolation.LEAST_ROWS ? 1.0 / k : 0;
    }
    add(entropy, entropy / StrictMath.log(k), strays, most(sizes) / n);
    addLogs(k, (double) n / k, least(sizes), least(sizes) / median(sizes));
  }

  void add(double... more) {
    for (double value : more) {
      values[count++] = (float) value;
    }
  }

  void addLogs(double... more) {
    for (double value : more) {
      values[count++] = (float) StrictMath.log(Math.max(0, value) + 1e-5);
    }
  }

  static double least(double[] values) {
    double least = values[0];
    for (double value : values) {
      least = value < least ? value : least;
    }
    return least;
  }

  static double most(double[] values) {
    return values[OrderStatistics.argmax(values)];
  }

  static double median(double[] values) {
    return OrderStatistics.median(values.clone());
  }

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }
}
