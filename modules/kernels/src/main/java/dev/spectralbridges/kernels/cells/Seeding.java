package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Greedy k-means++ (Arthur and Vassilvitskii, 2007): each step draws 2 + ⌊ln m⌋ candidates in
 * proportion to weight × squared distance, and keeps the one that lowers the potential most.
 */
public final class Seeding {
  private static final Kernel KERNEL = TieredKernel.INSTANCE;

  /** Points whose potential is summed together; fixed, so that threads cannot change a sum. */
  private static final int CHUNK = 256;

  /** Values that a thread must have for a step to be worth sharing. */
  private static final int VALUES_PER_TASK = 16_384;

  /** The candidates of one step, ready to be measured against the points on any thread. */
  @FunctionalInterface
  public interface Trial {
    /**
     * For each candidate c and each point i of a range, sets {@code out[c][i]} to the lesser of
     * their squared distance and {@code current[i]}.
     */
    void measure(int from, int to, float[] current, float[][] out);
  }

  private final int count;
  private final long values;
  private final Function<int[], Trial> trialOf;
  private final float[] weights;
  private final int chunks;

  /** Takes row-major coordinates for these points: their own, or a projection of them. */
  public Seeding(Points source, float[] coordinates) {
    this(source.count(), coordinates.length, source::weight, dense(coordinates, source.count()));
  }

  /**
   * Takes points of any kind.
   *
   * @param values the number of values in all points, which tells how much work a step is
   * @param trialOf prepares the points of these numbers as candidates
   */
  public Seeding(
      int count, long values, IntToDoubleFunction weight, Function<int[], Trial> trialOf) {
    this.count = count;
    this.values = values;
    this.trialOf = trialOf;
    chunks = Math.ceilDiv(count, CHUNK);
    weights = new float[chunks * CHUNK];
    double heaviest = 0;
    for (int i = 0; i < count; i++) {
      heaviest = Math.max(heaviest, weight.applyAsDouble(i));
    }
    for (int i = 0; i < count; i++) {
      weights[i] = (float) (weight.applyAsDouble(i) / heaviest);
    }
  }

  private static Function<int[], Trial> dense(float[] coordinates, int count) {
    int d = coordinates.length / count;
    Panels points = new Panels(KERNEL, coordinates, count, d);
    return drawn -> {
      float[] candidates = new float[Panels.roundUp(drawn.length, Kernel.CANDIDATES) * d];
      for (int c = 0; c < drawn.length; c++) {
        System.arraycopy(coordinates, drawn[c] * d, candidates, c * d, d);
      }
      return (from, to, current, out) -> {
        int end = Panels.roundUp(to, KERNEL.panelWidth());
        for (int c = 0; c < drawn.length; c += Kernel.CANDIDATES) {
          KERNEL.tryCandidates(candidates, c, points, from, end, current, out);
        }
      };
    };
  }

  /** Returns the number of candidates in a step towards this many seeds. */
  public static int candidates(int wanted) {
    return 2 + (int) Math.log(wanted);
  }

  /** Returns about how much heap dense points take, with this many choices made at once. */
  public static double bytes(int count, int columns, int wanted, int atOnce) {
    int trials = Panels.roundUp(candidates(wanted), Kernel.CANDIDATES);
    return (double) Float.BYTES * count * (2.0 * columns + 1 + atOnce * (trials + 1.0));
  }

  /** Returns {@code wanted} distinct points, or fewer if no other is left. */
  public int[] choose(int wanted, RandomGenerator random, Workers workers) {
    Run run = new Run(candidates(wanted));
    int[] seeds = new int[wanted];
    for (int seed = 0; seed < wanted; seed++) {
      if (!(run.cumulative[chunks - 1] > 0)) {
        return Arrays.copyOf(seeds, seed);
      }
      seeds[seed] = run.step(seed == 0, random, workers);
    }
    return seeds;
  }

  private final class Run {
    private final float[][] trial;
    private final float[][] trialSums;
    private final double[] cumulative = new double[chunks];
    private float[] current = new float[weights.length];

    Run(int trials) {
      trial = new float[Panels.roundUp(trials, Kernel.CANDIDATES)][weights.length];
      trialSums = new float[trials][chunks];
      Arrays.fill(current, 0, count, 1);
      float[] lanes = new float[16];
      for (int chunk = 0; chunk < chunks; chunk++) {
        trialSums[0][chunk] = chunkSum(current, chunk, lanes);
      }
      accumulate(trialSums[0]);
    }

    int step(boolean first, RandomGenerator random, Workers workers) {
      int trials = first ? 1 : trialSums.length;
      int[] drawn = new int[trials];
      Arrays.setAll(drawn, _ -> draw(random.nextDouble()));
      Trial candidates = trialOf.apply(drawn);
      if (first) {
        Arrays.fill(current, 0, count, Float.MAX_VALUE);
      }
      int tasks = Math.clamp(values / VALUES_PER_TASK, 1, workers.threads());
      workers.forEach(
          tasks,
          task ->
              tryChunks(candidates, trials, task * chunks / tasks, (task + 1) * chunks / tasks));

      int winner = 0;
      double lowest = Double.POSITIVE_INFINITY;
      for (int c = 0; c < trials; c++) {
        double potential = 0;
        for (float sum : trialSums[c]) {
          potential += sum;
        }
        if (potential < lowest) {
          lowest = potential;
          winner = c;
        }
      }
      float[] spare = current;
      current = trial[winner];
      trial[winner] = spare;
      accumulate(trialSums[winner]);
      return drawn[winner];
    }

    private void tryChunks(Trial candidates, int trials, int from, int to) {
      float[] lanes = new float[16];
      for (int chunk = from; chunk < to; chunk++) {
        candidates.measure(chunk * CHUNK, Math.min(count, (chunk + 1) * CHUNK), current, trial);
        for (int c = 0; c < trials; c++) {
          trialSums[c][chunk] = chunkSum(trial[c], chunk, lanes);
        }
      }
    }

    private float chunkSum(float[] distances, int chunk, float[] lanes) {
      return KERNEL.weightedSum(distances, weights, chunk * CHUNK, (chunk + 1) * CHUNK, lanes);
    }

    private void accumulate(float[] sums) {
      double total = 0;
      for (int chunk = 0; chunk < chunks; chunk++) {
        total += sums[chunk];
        cumulative[chunk] = total;
      }
    }

    /** Whatever the rounding, the point returned has a positive share. */
    private int draw(double uniform) {
      double total = cumulative[chunks - 1];
      double target = Math.min(uniform * total, Math.nextDown(total));
      int chunk = 0;
      while (cumulative[chunk] <= target) {
        chunk++;
      }
      double left = target - (chunk == 0 ? 0 : cumulative[chunk - 1]);
      int last = chunk * CHUNK;
      for (int i = last, end = i + CHUNK; i < end && left >= 0; i++) {
        double share = (double) current[i] * weights[i];
        if (share > 0) {
          last = i;
          left -= share;
        }
      }
      return last;
    }
  }
}
