package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.kernels.rows.BreakEven;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Repeats fits of generated rows until the JIT compiler has stopped making them faster. */
public final class WarmUp {
  /** Groups from far apart to none, so that the compiler has seen the paths that real rows take. */
  private static final double[] GAPS = {6, 3, 12, 4, 0, 8, 5, 40};

  /** A round counts as faster if it takes less than this share of the best before it. */
  private static final double GAIN = 0.95;

  private static final long QUIET_NANOS = 2_000_000_000L;
  private static final long LONGEST_NANOS = 30_000_000_000L;

  private WarmUp() {}

  public static void run(int rows, int columns, Consumer<float[][]> fit) {
    BreakEven.reachAll();
    long start = System.nanoTime();
    long lastGain = start;
    long best = Long.MAX_VALUE;
    for (long now = start; now - lastGain < QUIET_NANOS; ) {
      long before = now;
      for (int scene = 0; scene < GAPS.length; scene++) {
        fit.accept(scene(rows, columns, scene));
        now = System.nanoTime();
        if (now - start > LONGEST_NANOS) {
          return;
        }
      }
      if (now - before < GAIN * best) {
        best = now - before;
        lastGain = now;
      }
    }
  }

  /** Returns round groups of unlike sizes, whose centres are some deviations apart. */
  private static float[][] scene(int rows, int columns, int scene) {
    SplittableRandom random = new SplittableRandom(scene);
    double[][] centres = new double[3 + 2 * scene][columns];
    for (double[] centre : centres) {
      for (int j = 0; j < columns; j++) {
        centre[j] = GAPS[scene] * random.nextGaussian() / Math.sqrt(Math.sqrt(columns));
      }
    }
    float[][] values = new float[rows][columns];
    for (float[] row : values) {
      double[] centre = centres[random.nextInt(1 + random.nextInt(centres.length))];
      for (int j = 0; j < columns; j++) {
        row[j] = (float) (centre[j] + random.nextGaussian());
      }
    }
    return values;
  }
}
