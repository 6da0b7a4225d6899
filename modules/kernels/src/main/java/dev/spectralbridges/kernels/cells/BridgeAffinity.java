package dev.spectralbridges.kernels.cells;

import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.TieredKernel;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Arrays;

/**
 * The bridge affinity between cells (Laplante and Ambroise), in one pass of n·m·d.
 *
 * <p>For x in cell k, α = max(0, ⟨x − μk, μl − μk⟩ / ‖μl − μk‖²), and a[k][l] is the weighted power
 * mean of α over the points of both cells. With r = x − μk the numerator is ⟨r, μl⟩ − ⟨r, μk⟩, so
 * one product of the residuals with all centres gives every α. Each cell belongs to one thread.
 */
public final class BridgeAffinity {
  private static final Kernel KERNEL = TieredKernel.INSTANCE;
  private static final int BLOCK = 8 * Kernel.TILE_ROWS;

  private final Points points;
  private final Panels centres;
  private final double power;

  private final Grouping byCell;

  private BridgeAffinity(Points points, Tessellation tessellation, double power) {
    this.points = points;
    this.power = power;
    centres = tessellation.centres().panels;
    byCell = new Grouping(tessellation.cellOfPoint(), centres.count);
  }

  /** Returns the symmetric m × m affinity for a power above 0, which may be infinite. */
  public static double[][] of(
      Points points, Tessellation tessellation, double power, Workers workers) {
    return sums(points, tessellation, power, workers).toAffinity(workers);
  }

  /** Returns what these points, all of positive weight, add to the affinity. */
  public static BridgeSums sums(
      Points points, Tessellation tessellation, double power, Workers workers) {
    BridgeAffinity bridges = new BridgeAffinity(points, tessellation, power);
    int m = tessellation.cells();
    double[] masses = tessellation.masses(points);
    double[][] sums = new double[m][];
    workers.forEach(
        m,
        () -> bridges.new CellPass(workers),
        (pass, cell) ->
            sums[cell] = masses[cell] > 0 ? pass.sums(cell, masses[cell]) : new double[0]);
    return new BridgeSums(power, sums, masses);
  }

  private final class CellPass {
    private final Workers workers;
    private final float[] residuals = new float[BLOCK * centres.columns];
    private final float[] weights = new float[BLOCK];
    private final float[] dots = new float[BLOCK * centres.padded];
    private final float[] inverseLengths = new float[centres.norms.length];
    private final float[] blockSums = new float[centres.padded];
    private final float[] centre = new float[centres.columns];
    private final float[] ones = new float[centres.columns];

    CellPass(Workers workers) {
      this.workers = workers;
      Arrays.fill(ones, 1);
    }

    /** Returns the cell's mean α² toward each cell, or for another power its power mean of α. */
    double[] sums(int cell, double mass) {
      int m = centres.count;
      int d = centres.columns;
      System.arraycopy(centres.rows, cell * d, centre, 0, d);
      KERNEL.distances(centre, 0, centres, inverseLengths, 0);
      for (int l = 0; l < m; l++) {
        inverseLengths[l] = inverseLengths[l] > 0x1p-120f ? 1 / inverseLengths[l] : 0;
      }
      Arrays.fill(inverseLengths, m, inverseLengths.length, 0);

      boolean onKernel = power == 1 || power == 2;
      double[] sums = new double[m];
      double[] largest = new double[onKernel ? 0 : m];
      for (int first = byCell.start(cell); first < byCell.start(cell + 1); first += BLOCK) {
        workers.checkpoint();
        int count = Math.min(BLOCK, byCell.start(cell + 1) - first);
        for (int r = 0; r < count; r++) {
          points.load(byCell.item(first + r), residuals, r);
          KERNEL.shiftAndScale(residuals, r * d, d, centre, ones);
          weights[r] = (float) (points.weight(byCell.item(first + r)) / mass);
        }
        KERNEL.dots(residuals, 0, count, centres, dots);
        if (onKernel) {
          addOnKernel(cell, count, sums);
        } else {
          addPowers(cell, count, sums, largest);
        }
      }
      for (int l = 0; l < largest.length; l++) {
        boolean infinite = power == Double.POSITIVE_INFINITY;
        sums[l] = infinite ? largest[l] : largest[l] * Math.pow(sums[l], 1 / power);
      }
      return sums;
    }

    private void addOnKernel(int cell, int count, double[] sums) {
      KERNEL.bridgeSums(
          power == 2, dots, count, centres.padded, cell, inverseLengths, weights, blockSums);
      for (int l = 0; l < sums.length; l++) {
        sums[l] += blockSums[l];
      }
    }

    /** Sums (α / largest α)^p, since α^p itself underflows for a large p. */
    private void addPowers(int cell, int count, double[] sums, double[] largest) {
      boolean finite = power < Double.POSITIVE_INFINITY;
      for (int r = 0, at = 0; r < count; r++, at += centres.padded) {
        for (int l = 0; l < sums.length; l++) {
          double alpha = (double) (dots[at + l] - dots[at + cell]) * inverseLengths[l];
          if (alpha > largest[l]) {
            sums[l] = finite ? sums[l] * Math.pow(largest[l] / alpha, power) + weights[r] : 0;
            largest[l] = alpha;
          } else if (alpha > 0 && finite) {
            sums[l] += weights[r] * Math.pow(alpha / largest[l], power);
          }
        }
      }
    }
  }
}
