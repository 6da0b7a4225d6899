package dev.spectralbridges.methods.kmodes;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.graph.SparseGraph;

/**
 * The Z-step: minimises λ·tr(ZᵀLZ) − tr(BᵀZ) over rows on the simplex, by projected successive
 * over-relaxation.
 *
 * <p>With the other rows fixed, the objective is a multiple of a row's squared distance to a
 * target: the mean of its neighbours, plus b / (2λ·degree). The row moves ω times the way there and
 * is projected on the simplex, which lowers the objective for any ω below 2. The longer a step
 * lasts, the smoother is the error that is left, so ω rises from 1 towards 2. A step starts from
 * the ω that suits the length of the one before.
 */
final class AssignmentStep {
  private static final int MOST_SWEEPS = 500;

  /**
   * The step ends when a sweep gains less than this share of the mean gain so far. The size of the
   * gradient would be no guide: along a thin cluster it is small long before the end.
   */
  private static final double SLOWDOWN = 0.1;

  /** The clusters whose sums over the neighbours are held in registers together. */
  private static final int GROUP = 4;

  private final Chunks chunks;
  private final Sweep sweep;
  private final int k;

  // All that a sweep reads is copied in its order, which keeps most of it in the cache.
  private final int[] starts;
  private final int[] targets;
  private final float[] weights;
  private final double[] degrees;
  private final double[] shares;
  private final double[] pulls;

  private int lastSweeps;

  AssignmentStep(SparseGraph graph, int k, Chunks chunks) {
    this.chunks = chunks;
    this.k = k;
    int n = graph.nodes();
    Memory.requireHeap(8.0 * graph.start(n), "K-modes on " + graph.start(n) / 2 + " edges");
    sweep = new Sweep(graph);
    starts = new int[n + 1];
    targets = new int[graph.start(n)];
    weights = new float[targets.length];
    degrees = new double[n];
    shares = new double[n * k + GROUP];
    pulls = new double[n * k];
    int[] placeOf = new int[n];
    for (int place = 0; place < n; place++) {
      placeOf[sweep.node(place)] = place;
    }
    for (int place = 0, at = 0; place < n; place++) {
      int node = sweep.node(place);
      for (int edge = graph.start(node); edge < graph.start(node + 1); edge++, at++) {
        targets[at] = placeOf[graph.target(edge)] * k;
        weights[at] = graph.weight(edge);
      }
      starts[place + 1] = at;
      degrees[place] = graph.degree(node);
    }
  }

  /** Improves the rows of Z that have edges. Each row of B is given less its largest value. */
  void improve(double[] z, double[] b, double lambda) {
    chunks.sum(0, (first, end, _) -> load(z, b, lambda, first, end));
    double total = 0;
    for (int sweeps = 1; sweeps <= MOST_SWEEPS; sweeps++) {
      int age = Math.max(sweeps, lastSweeps);
      double omega = 2.0 * age / (age + 1);
      double gain = sweep.sum(chunks.workers(), (first, end) -> relax(omega, first, end));
      total += gain;
      if (gain <= SLOWDOWN * total / sweeps) {
        lastSweeps = sweeps;
        break;
      }
    }
    chunks.sum(0, (first, end, _) -> store(z, first, end));
  }

  private void load(double[] z, double[] b, double lambda, int first, int end) {
    for (int place = first; place < end; place++) {
      int from = sweep.node(place) * k;
      double step = Math.min(1e200, 0.5 / (lambda * degrees[place]));
      for (int c = 0; c < k; c++) {
        shares[place * k + c] = z[from + c];
        pulls[place * k + c] = step * b[from + c];
      }
    }
  }

  private void store(double[] z, int first, int end) {
    for (int place = first; place < end; place++) {
      System.arraycopy(shares, place * k, z, sweep.node(place) * k, k);
    }
  }

  /** Returns the fall of the objective, over λ. */
  private double relax(double omega, int first, int end) {
    double[] way = new double[k + GROUP];
    double[] row = new double[k];
    double gain = 0;
    for (int place = first; place < end; place++) {
      if (degrees[place] > 0) {
        sumNeighbours(place, way);
        gain += degrees[place] * move(place, omega, way, row);
      }
    }
    return gain;
  }

  /** The last group may run into the next row, and those sums are not used. */
  private void sumNeighbours(int place, double[] sums) {
    int first = starts[place];
    int end = starts[place + 1];
    for (int c = 0; c < k; c += GROUP) {
      double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
      for (int edge = first; edge < end; edge++) {
        int at = targets[edge] + c;
        double weight = weights[edge];
        s0 += weight * shares[at];
        s1 += weight * shares[at + 1];
        s2 += weight * shares[at + 2];
        s3 += weight * shares[at + 3];
      }
      sums[c] = s0;
      sums[c + 1] = s1;
      sums[c + 2] = s2;
      sums[c + 3] = s3;
    }
  }

  /**
   * Moves a row, and returns by how much its squared distance to the target fell. The clusters that
   * hold the row seldom change, so their threshold is the first guess at the projection's.
   */
  private double move(int place, double omega, double[] way, double[] row) {
    int at = place * k;
    double inverse = 1 / degrees[place];
    double held = 0;
    long count = 0;
    for (int c = 0; c < k; c++) {
      double share = shares[at + c];
      double toTarget = inverse * way[c] + pulls[at + c] - share;
      double value = share + omega * toTarget;
      way[c] = toTarget;
      row[c] = value;
      long positive = -Double.doubleToRawLongBits(share) >> 63;
      held += Double.longBitsToDouble(Double.doubleToRawLongBits(value) & positive);
      count -= positive;
    }
    double threshold = Simplex.threshold(row, (held - 1) / count);
    double gain = 0;
    for (int c = 0; c < k; c++) {
      double share = Simplex.positivePart(row[c] - threshold);
      double move = share - shares[at + c];
      gain += (2 * way[c] - move) * move;
      shares[at + c] = share;
    }
    return gain;
  }
}
