package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.kernels.simd.LaneSearch;
import dev.spectralbridges.kernels.simd.LayoutKernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Has C2 compile the vector loops of a large fit before the fit starts. Later they would wait in
 * its queue behind hundreds of other methods, while the workers ran them boxed. Each loop is run on
 * zeros until it is fast.
 */
public final class Drills {
  /**
   * A drill has about a thousand steps: a tenth of this time if compiled, and many times it if not.
   */
  private static final long FAST_NANOS = 120_000;

  /** So many rounds make a loop hot. Further ones only see whether it has been compiled. */
  private static final int HOT_ROUNDS = 20;

  private static final long NAP_NANOS = 3_000_000;
  private static final long LONGEST_NANOS = 1_500_000_000;

  private static final Kernel KERNEL = Kernels.ACTIVE;
  private static final int ROWS = 192;
  private static final int COLUMNS = 24;
  private static final int CENTRES = 64;

  private final float[] zeros = new float[ROWS * COLUMNS];
  private final Panels centres = new Panels(KERNEL, zeros, CENTRES, COLUMNS);
  private final List<Runnable> drills = new ArrayList<>();

  private Drills() {}

  /**
   * Compiles the loops whose {@link BreakEven} a default fit of this shape would pass. Each is
   * drilled once in a process.
   */
  public static void before(int rows, int columns, Workers workers) {
    if (rows < 1500) {
      return;
    }
    Drills plan = new Drills();
    if (columns > Kernel.NARROW) {
      plan.addDotsAndLayout();
      if (rows >= 5000) {
        plan.addSearchAndSeeds();
      }
    } else if (rows >= 200_000) {
      plan.addNarrowSearch(columns);
    }
    plan.run(workers);
  }

  private void addDotsAndLayout() {
    if (TieredKernel.DOTS.reach()) {
      float[] dots = new float[ROWS * centres.padded];
      add(1, () -> KERNEL.dots(zeros, 0, ROWS / 2, centres, dots));
    }
    if (BreakEven.LAYOUT.reach()) {
      LayoutKernel layout = Kernels.CHOSEN.layout();
      float[] panel = new float[8 * LayoutKernel.PANEL];
      add(50, () -> layout.pull(panel, zeros, 1));
      add(50, () -> layout.push(panel, zeros, 0, 1));
    }
  }

  private void addSearchAndSeeds() {
    LaneSearch lanes = BreakEven.SEARCH.reach() ? KERNEL.laneSearch(centres, ROWS) : null;
    if (lanes != null) {
      add(1, () -> lanes.search(zeros, ROWS));
    }
    if (TieredKernel.SEEDS.reach()) {
      float[][] trial = new float[Kernel.CANDIDATES][centres.padded];
      add(20, () -> KERNEL.tryCandidates(zeros, 0, centres, 0, centres.padded, zeros, trial));
    }
  }

  private void addNarrowSearch(int columns) {
    if (KERNEL.scansNarrowCheaply() && TieredKernel.NARROW_SEARCH.reach()) {
      Panels narrow = new Panels(KERNEL, zeros, CENTRES, columns);
      int[][] keys = new int[2][ROWS];
      add(4, () -> KERNEL.nearestNarrow(zeros, ROWS, ROWS, narrow, keys[0], keys[1]));
    }
  }

  private void add(int times, Runnable call) {
    drills.add(
        () -> {
          for (int time = 0; time < times; time++) {
            call.run();
          }
        });
  }

  private void run(Workers workers) {
    long start = System.nanoTime();
    for (int round = 0; !drills.isEmpty() && System.nanoTime() - start < LONGEST_NANOS; round++) {
      workers.checkpoint();
      drills.removeIf(Drills::isFast);
      if (round >= HOT_ROUNDS) {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
  }

  private static boolean isFast(Runnable drill) {
    long start = System.nanoTime();
    drill.run();
    return System.nanoTime() - start < FAST_NANOS;
  }
}
