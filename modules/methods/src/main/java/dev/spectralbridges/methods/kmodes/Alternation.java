package dev.spectralbridges.methods.kmodes;

import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.space.TrainingRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One run: the modes and the assignments, and the two steps that lower their objective. */
public final class Alternation {
  /** A run has converged when an alternation gains less than this share of the objective. */
  private static final double TOLERANCE = 5e-6;

  /** Rows of less than e^−this of the nearest one's weight cannot move a mode's floats. */
  private static final double NEGLIGIBLE = 40;

  private final TrainingRows rows;
  private final SparseGraph graph;
  private final Workers workers;
  private final Chunks chunks;
  private final @Nullable AssignmentStep smoothing;
  private final int k;
  private final float[] modes;
  private final double[] z;
  private final double[] distances;
  private final double[] b;
  private double objective;

  /** The part of the objective that the modes and assignments can change. */
  private double magnitude;

  private int iterations;

  /**
   * Starts from hard labels, with the modes at the means. A row labelled −1 has no part in them.
   */
  public Alternation(TrainingRows rows, SparseGraph graph, int[] labels, int k, Workers workers) {
    this.rows = rows;
    this.graph = graph;
    this.workers = workers;
    this.k = k;
    chunks = new Chunks(rows.count(), workers);
    smoothing = graph.start(graph.nodes()) == 0 ? null : new AssignmentStep(graph, k, chunks);
    modes = new float[k * rows.width()];
    z = new double[rows.count() * k];
    distances = new double[z.length];
    b = new double[smoothing == null ? 0 : z.length];
    for (int row = 0; row < labels.length; row++) {
      if (labels[row] >= 0) {
        z[row * k + labels[row]] = 1;
      }
    }
    shiftModes(new Bandwidth(1, true));
  }

  /** Alternates at most {@code limit} times, and tells whether that was enough to converge. */
  public boolean converge(double lambda, Bandwidth sigma, int limit) {
    double before = Double.POSITIVE_INFINITY;
    for (int done = 0; done < limit; done++) {
      alternate(lambda, sigma);
      if (before - objective <= TOLERANCE * magnitude) {
        return true;
      }
      before = objective;
    }
    return false;
  }

  /** Makes a C-step and then a Z-step. */
  void alternate(double lambda, Bandwidth sigma) {
    shiftModes(sigma);
    chunks.sum(0, (first, end, _) -> prepareAssignments(lambda, sigma, first, end));
    if (smoothing != null && lambda > 0) {
      smoothing.improve(z, b, lambda);
    }
    evaluate(lambda, sigma);
    iterations++;
  }

  /** Moves each mode by one mean-shift update on its cluster's density. */
  private void shiftModes(Bandwidth sigma) {
    int parts = Math.min(k, workers.threads());
    workers.forEach(parts, part -> shiftModes(sigma, part * k / parts, (part + 1) * k / parts));
    rows.distances(modes, distances, workers);
  }

  /** Some modes share their passes over the rows. Each adds its own in their order. */
  private void shiftModes(Bandwidth sigma, int from, int to) {
    // Weights are relative to the nearest row's, so that they cannot all underflow.
    double[] nearest = new double[k];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    for (int row = 0; row < rows.count(); row++) {
      for (int c = from, at = row * k + from; c < to; c++, at++) {
        if (distances[at] < nearest[c] && z[at] > 0) {
          nearest[c] = distances[at];
        }
      }
    }
    int width = rows.width();
    double[][] sums = new double[to - from][width];
    double[] totals = new double[k];
    for (int row = 0; row < rows.count(); row++) {
      workers.checkpoint();
      for (int c = from, at = row * k + from; c < to; c++, at++) {
        if (z[at] > 0) {
          double exponent = sigma.infinite() ? 0 : sigma.exponent(distances[at] - nearest[c]);
          if (exponent < NEGLIGIBLE) {
            double weight = z[at] * Math.exp(-exponent);
            rows.add(row, weight, sums[c - from]);
            totals[c] += weight;
          }
        }
      }
    }
    for (int c = from; c < to; c++) {
      for (int j = 0; totals[c] > 0 && j < width; j++) {
        modes[c * width + j] = (float) (sums[c - from][j] / totals[c]);
      }
    }
  }

  /** Gives a row that no edge holds to its nearest mode, and fills B for the others. */
  private void prepareAssignments(double lambda, Bandwidth sigma, int first, int end) {
    for (int row = first; row < end; row++) {
      int at = row * k;
      int nearest = at;
      for (int i = at; i < at + k; i++) {
        nearest = distances[i] < distances[nearest] ? i : nearest;
      }
      if (lambda == 0 || graph.degree(row) == 0) {
        Arrays.fill(z, at, at + k, 0);
        z[nearest] = 1;
      } else {
        double largest = sigma.affinity(distances[nearest]);
        for (int i = at; i < at + k; i++) {
          b[i] = sigma.affinity(distances[i]) - largest;
        }
      }
    }
  }

  /** Computes and returns the objective. */
  double evaluate(double lambda, Bandwidth sigma) {
    double[] terms =
        chunks.sum(
            2,
            (first, end, sums) -> {
              for (int row = first; row < end; row++) {
                sums[0] += lambda * graph.roughness(row, z, k);
                for (int at = row * k; at < (row + 1) * k; at++) {
                  sums[1] += z[at] > 0 ? z[at] * sigma.affinity(distances[at]) : 0;
                }
              }
            });
    objective = terms[0] - terms[1];
    // Under a wide kernel every affinity is near 1, and only the rest counts.
    magnitude = terms[0] + Math.min(Math.abs(terms[1]), Math.abs(rows.count() - terms[1]));
    return objective;
  }

  public double objective() {
    return objective;
  }

  public int iterations() {
    return iterations;
  }

  /** Returns the row-major modes, not to be changed. */
  float[] modes() {
    return modes;
  }

  /** Returns the row-major assignments, not to be changed. */
  double[] assignments() {
    return z;
  }

  /** Returns each row's cluster of largest assignment. */
  public int[] labels() {
    return pooledLabels(0);
  }

  /** Returns the labels if modes less than this far apart pool their assignments in the first. */
  int[] pooledLabels(double apart) {
    int[] pool = new int[k];
    for (int c = 0; c < k; c++) {
      workers.checkpoint();
      int first = 0;
      while (first < c && (apart == 0 || squaredDistance(first, c) >= apart * apart)) {
        first++;
      }
      pool[c] = first == c ? c : pool[first];
    }
    int[] labels = new int[rows.count()];
    double[] shares = new double[k];
    for (int row = 0; row < labels.length; row++) {
      Arrays.fill(shares, 0);
      for (int c = 0; c < k; c++) {
        shares[pool[c]] += z[row * k + c];
      }
      labels[row] = largest(shares, 0, k);
    }
    return labels;
  }

  private double squaredDistance(int mode, int other) {
    int width = rows.width();
    double sum = 0;
    for (int j = 0; j < width; j++) {
      double difference = (double) modes[mode * width + j] - modes[other * width + j];
      sum += difference * difference;
    }
    return sum;
  }

  /** Returns the place of the largest of k values; of equal ones, the first. */
  static int largest(double[] values, int at, int k) {
    int best = 0;
    for (int c = 1; c < k; c++) {
      best = values[at + c] > values[at + best] ? c : best;
    }
    return best;
  }
}
