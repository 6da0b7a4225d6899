package dev.spectralbridges.methods.exemplars;

import static dev.spectralbridges.methods.distances.Distances.SOURCES;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.neighbours.PointTable;
import dev.spectralbridges.methods.distances.Distances;
import dev.spectralbridges.methods.distances.StoredDistances;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The runs of k-medoids: how each starts, and in which order it tries its swaps. */
public final class FasterPam {
  /** Candidates that are priced side by side. It is fixed, since the result depends on it. */
  private static final int BATCH = 8 * SOURCES;

  /** The default number of starts takes about this many distances for one pass of each. */
  private static final double PAIRS_FOR_STARTS = 1e8;

  /** Classic PAM is among the default runs up to this k·n². */
  private static final double PAIRS_FOR_PAM = 2.5e8;

  /** Beyond this many columns, storing the distances pays even for a single run. */
  private static final int WIDE = 64;

  private final Session session;
  private final Distances distances;
  private final Distances.Targets all;
  private final int n;
  private final int k;
  private final int passes;

  private FasterPam(Session session, Distances distances, int k, int passes) {
    this.session = session;
    this.distances = distances;
    this.k = k;
    this.passes = passes;
    n = distances.count();
    all = distances.to(Distances.range(0, n));
  }

  /**
   * Returns the medoids of the best run; of equal ones, the first.
   *
   * @param starts the number of runs, or 0 to choose by the size of the data
   */
  public static int[] choose(Session session, Distances distances, int k, int starts, int passes) {
    int n = distances.count();
    double pairs = (double) n * n;
    Memory.requireHeap(n * (8.0 * distances.columns() + 80), "k-medoids of " + n + " rows");
    int runs = starts > 0 ? starts : Math.clamp((long) (PAIRS_FOR_STARTS / pairs), 1, 10);
    boolean classic = starts == 0 && k * pairs <= PAIRS_FOR_PAM;
    if (starts == 0) {
      session
          .monitor()
          .notice(
              "k-medoids made %d random start%s%s."
                  .formatted(runs, runs == 1 ? "" : "s", classic ? " and one run of PAM" : ""));
    }
    boolean store = distances.columns() > WIDE || (runs > 1 && pairs <= PAIRS_FOR_STARTS / 4);
    Distances source = store ? StoredDistances.ifRoom(distances, session.workers()) : distances;
    FasterPam search = new FasterPam(session, source, k, passes);
    Medoids best = search.eager(session.random().split(), 0.9 / runs);
    for (int run = 1; run < runs; run++) {
      best = better(best, search.eager(session.random().split(), 0.9 / runs));
    }
    return (classic ? better(best, search.classic()) : best).rows();
  }

  private static Medoids better(Medoids earlier, Medoids later) {
    return later.cost() < earlier.cost() ? later : earlier;
  }

  /** Goes round the rows in random order, swapping at once, until a whole round changes nothing. */
  private Medoids eager(SplittableRandom random, double share) {
    Medoids medoids = new Medoids(distances, all, draw(random), session.workers());
    int[] order = new int[n];
    for (int row = 0; row < n; row++) {
      int other = random.nextInt(row + 1);
      order[row] = order[other];
      order[other] = row;
    }
    double left = share;
    int unchanged = 0;
    for (long tried = 0; unchanged < n && medoids.cost() > 0; ) {
      if (tried == (long) passes * n) {
        session.monitor().notice("k-medoids reached its limit of " + passes + " iterations.");
        break;
      }
      int from = (int) (tried % n);
      int[] batch = Arrays.copyOfRange(order, from, Math.min(n, from + BATCH));
      tried += batch.length;
      unchanged += batch.length;
      for (Medoids.Swap swap : medoids.gainfulSwaps(batch)) {
        unchanged = medoids.trySwap(swap.row()) ? 0 : unchanged;
      }
      double done = left * batch.length / (2.0 * n);
      session.monitor().advance(Stage.CLUSTERING, done);
      left -= done;
    }
    session.monitor().advance(Stage.CLUSTERING, left);
    return medoids;
  }

  /** Draws each medoid with a chance in proportion to its distance from those before it. */
  private int[] draw(SplittableRandom random) {
    int[] rows = new int[Math.min(k, n)];
    float[] nearest = unreached();
    rows[0] = random.nextInt(n);
    for (int place = 1; place < k; place++) {
      double total = approach(nearest, rows[place - 1]);
      if (total == 0) {
        Checks.enoughDistinct(k, place);
      }
      double left = random.nextDouble() * total;
      for (int row = 0; row < n && left >= 0; row++) {
        if (nearest[row] > 0) {
          rows[place] = row;
          left -= nearest[row];
        }
      }
    }
    return rows;
  }

  /** Kaufman and Rousseeuw's BUILD, and then always the best swap of all. */
  private Medoids classic() {
    Medoids medoids = new Medoids(distances, all, build(), session.workers());
    int[] everyRow = Distances.range(0, n);
    boolean swapped = true;
    while (swapped) {
      List<Medoids.Swap> swaps = medoids.gainfulSwaps(everyRow);
      swapped = false;
      for (int i = 0; i < swaps.size() && !swapped; i++) {
        swapped = medoids.trySwap(swaps.get(i).row());
      }
    }
    return medoids;
  }

  /** Adds, k times, the row that leaves the least cost. */
  private int[] build() {
    int[] rows = new int[k];
    float[] nearest = unreached();
    boolean[] taken = new boolean[n];
    double[] costs = new double[n];
    for (int place = 0; place < k; place++) {
      session
          .workers()
          .forEach(
              n,
              () -> new float[1][PointTable.padded(n)],
              (out, row) -> costs[row] = costWith(row, nearest, out));
      int best = -1;
      for (int row = 0; row < n; row++) {
        best = !taken[row] && (best < 0 || costs[row] <= costs[best]) ? row : best;
      }
      rows[place] = best;
      taken[best] = true;
      approach(nearest, best);
    }
    return rows;
  }

  private float[] unreached() {
    float[] nearest = new float[n];
    Arrays.fill(nearest, Float.POSITIVE_INFINITY);
    return nearest;
  }

  /** Lowers each row's distance to that of a new medoid, and returns their sum. */
  private double approach(float[] nearest, int medoid) {
    session.workers().checkpoint();
    float[][] out = new float[1][PointTable.padded(n)];
    double cost = costWith(medoid, nearest, out);
    System.arraycopy(out[0], 0, nearest, 0, n);
    return cost;
  }

  /** Writes what each row's distance would be with one more medoid, and returns their sum. */
  private double costWith(int medoid, float[] nearest, float[][] out) {
    all.from(medoid).read(0, n, out, 0);
    float[] lowered = out[0];
    for (int row = 0; row < n; row++) {
      lowered[row] = Math.min(lowered[row], nearest[row]);
    }
    double sum = 0;
    for (int row = 0; row < n; row++) {
      sum += lowered[row];
    }
    return sum;
  }
}
