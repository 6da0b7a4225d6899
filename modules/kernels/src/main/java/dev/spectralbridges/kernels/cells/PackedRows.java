package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;

/**
 * A few rows, laid out once in the vector lanes, to be set against many sets of centres. Where rows
 * or centres are few, laying out each set would cost more than the search. Immutable.
 */
public final class PackedRows {
  private static final Kernel KERNEL = TieredKernel.INSTANCE;

  private final Panels rows;

  /** Takes row-major values, which the caller must not change afterwards. */
  public PackedRows(float[] values, int columns) {
    rows = new Panels(KERNEL, values, values.length / columns, columns);
  }

  /** Sees the dot products of each centre with all rows. */
  @FunctionalInterface
  public interface Visitor {
    /** A product that it sets to −∞ keeps that row from this centre. */
    void visit(int centre, float[] dots, int offset);
  }

  public float squaredNorm(int row) {
    return rows.norms[row];
  }

  /** One thread's search. It leaves the two smallest {@linkplain Kernel keys} of each row. */
  public final class Search {
    private final int[] best = new int[rows.count];
    private final int[] keys = new int[rows.count];
    private final int[] second = new int[rows.count];
    private final float[] strip = new float[Kernel.TILE_ROWS * rows.columns];
    private final float[] dots = new float[Kernel.TILE_ROWS * rows.padded];
    private final float[] origin = new float[rows.columns];
    private int indexMask;

    /** Searches among row-major centres, in the expanded form. */
    public void run(float[] centres, Visitor visitor) {
      int d = rows.columns;
      int count = centres.length / d;
      indexMask = 2 * Integer.highestOneBit(count) - 1;
      Arrays.fill(best, Integer.MAX_VALUE);
      Arrays.fill(second, Integer.MAX_VALUE);
      for (int first = 0; first < count; first += Kernel.TILE_ROWS) {
        int length = Math.min(Kernel.TILE_ROWS, count - first);
        System.arraycopy(centres, first * d, strip, 0, length * d);
        KERNEL.dots(strip, 0, length, rows, dots);
        for (int c = 0; c < length; c++) {
          visitor.visit(first + c, dots, c * rows.padded);
          offer(first + c, (float) Centres.distance(strip, c * d, origin, 0, d), c * rows.padded);
        }
      }
    }

    /** C2 vectorises only short loops without a branch. */
    private void offer(int centre, float norm, int offset) {
      int keep = Integer.MAX_VALUE & ~indexMask;
      float[] norms = rows.norms;
      for (int r = 0; r < keys.length; r++) {
        keys[r] = (Float.floatToRawIntBits(norms[r] + norm - 2 * dots[offset + r]) & keep) | centre;
      }
      keepSmallest(keys, best, second);
    }

    private static void keepSmallest(int[] keys, int[] best, int[] second) {
      for (int r = 0; r < keys.length; r++) {
        second[r] = Math.min(second[r], Math.max(best[r], keys[r]));
      }
      for (int r = 0; r < keys.length; r++) {
        best[r] = Math.min(best[r], keys[r]);
      }
    }

    /** Returns a centre that is the nearest but for rounding. */
    public int nearest(int row) {
      return best[row] & indexMask;
    }

    public float squaredDistance(int row) {
      return Float.intBitsToFloat(best[row] & ~indexMask);
    }

    /** Finds the centre of each row that {@link Centres} defines as the nearest. */
    void assign(float[] centres, int[] cells) {
      run(centres, (_, _, _) -> {});
      for (int row = 0; row < cells.length; row++) {
        float runnerUp = Float.intBitsToFloat(second[row] & ~indexMask);
        float error = 2 * Centres.tolerance(rows.columns, indexMask, runnerUp, rows.norms[row]);
        cells[row] = runnerUp - squaredDistance(row) > error ? nearest(row) : settle(centres, row);
      }
    }

    private int settle(float[] centres, int row) {
      int d = rows.columns;
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int centre = 0; centre < centres.length / d; centre++) {
        double distance = Centres.distance(rows.rows, row * d, centres, centre * d, d);
        if (distance < least) {
          least = distance;
          nearest = centre;
        }
      }
      return nearest;
    }
  }
}
