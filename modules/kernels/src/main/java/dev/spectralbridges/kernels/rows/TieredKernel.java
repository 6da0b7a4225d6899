package dev.spectralbridges.kernels.rows;

import dev.spectralbridges.kernels.simd.Kernel;
import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.kernels.simd.LaneSearch;
import dev.spectralbridges.kernels.simd.Panels;
import org.jspecify.annotations.Nullable;

/**
 * The kernel in use, each of whose loops runs in plain Java until it has reached its {@link
 * BreakEven}. A first fit then waits only for the few loops that do most of its work.
 */
public final class TieredKernel implements Kernel {
  public static final Kernel INSTANCE = new TieredKernel();

  private static final Kernel PLAIN = Kernels.SCALAR.panels();
  private static final Kernel FAST = Kernels.ACTIVE;

  // Each is about the work that the plain loop does while a busy compiler gets to the vector loop.
  // Every fit of some size needs the dot products, so they start sooner.
  static final BreakEven DOTS = BreakEven.of(40_000_000);
  static final BreakEven NARROW_SEARCH = BreakEven.of(200_000_000);
  static final BreakEven SEEDS = BreakEven.of(1_000_000_000);
  private static final BreakEven DOTS_OF_ONE = BreakEven.of(1_000_000_000);
  private static final BreakEven SMALLEST = BreakEven.of(300_000_000);
  private static final BreakEven DISTANCE = BreakEven.of(300_000_000);
  private static final BreakEven WITHIN = BreakEven.of(300_000_000);
  private static final BreakEven SUMS = BreakEven.of(300_000_000);
  private static final BreakEven BRIDGES = BreakEven.of(300_000_000);
  private static final BreakEven AFFINE = BreakEven.of(300_000_000);
  private static final BreakEven DISTANCES = BreakEven.of(1_000_000_000);

  private TieredKernel() {}

  @Override
  public String name() {
    return FAST.name();
  }

  @Override
  public int panelWidth() {
    return FAST.panelWidth();
  }

  @Override
  public void dots(float[] rows, int first, int count, Panels panels, float[] out) {
    (DOTS.isReachedBy((long) count * panels.padded * panels.columns) ? FAST : PLAIN)
        .dots(rows, first, count, panels, out);
  }

  @Override
  public void dotsOfOne(float[] row, Panels panels, float[] out) {
    (DOTS_OF_ONE.isReachedBy(panels.rows.length) ? FAST : PLAIN).dotsOfOne(row, panels, out);
  }

  @Override
  public long smallestTwo(
      float[] values, int offset, float factor, float[] bias, float constant, Panels centres) {
    return (SMALLEST.isReachedBy(centres.count) ? FAST : PLAIN)
        .smallestTwo(values, offset, factor, bias, constant, centres);
  }

  @Override
  public void nearestNarrow(
      float[] columns, int stride, int count, Panels centres, int[] best, int[] second) {
    (NARROW_SEARCH.isReachedBy((long) count * centres.count) ? FAST : PLAIN)
        .nearestNarrow(columns, stride, count, centres, best, second);
  }

  @Override
  public boolean scansNarrowCheaply() {
    return FAST.scansNarrowCheaply();
  }

  @Override
  public @Nullable LaneSearch laneSearch(Panels centres, int blockRows) {
    return FAST.laneSearch(centres, blockRows);
  }

  @Override
  public float distance(float[] a, int aOffset, float[] b, int bOffset, int length) {
    return (DISTANCE.isReachedBy(length) ? FAST : PLAIN).distance(a, aOffset, b, bOffset, length);
  }

  @Override
  public int within(float[] dots, int offset, float[] norms, int padded, float limit, int[] found) {
    return (WITHIN.isReachedBy(padded) ? FAST : PLAIN)
        .within(dots, offset, norms, padded, limit, found);
  }

  @Override
  public void tryCandidates(
      float[] candidates,
      int first,
      Panels points,
      int from,
      int to,
      float[] current,
      float[][] trial) {
    (SEEDS.isReachedBy((long) CANDIDATES * (to - from) * points.columns) ? FAST : PLAIN)
        .tryCandidates(candidates, first, points, from, to, current, trial);
  }

  @Override
  public float weightedSum(float[] values, float[] weights, int from, int to, float[] lanes) {
    return (SUMS.isReachedBy(to - from) ? FAST : PLAIN)
        .weightedSum(values, weights, from, to, lanes);
  }

  @Override
  public void bridgeSums(
      boolean square,
      float[] dots,
      int count,
      int padded,
      int own,
      float[] inverseLengths,
      float[] weights,
      float[] sums) {
    (BRIDGES.isReachedBy((long) count * padded) ? FAST : PLAIN)
        .bridgeSums(square, dots, count, padded, own, inverseLengths, weights, sums);
  }

  @Override
  public void shiftAndScale(float[] values, int offset, int length, float[] shift, float[] scale) {
    (AFFINE.isReachedBy(length) ? FAST : PLAIN).shiftAndScale(values, offset, length, shift, scale);
  }

  @Override
  public void distances(float[] rows, int offset, Panels points, float[] out, int at) {
    (DISTANCES.isReachedBy(points.rows.length) ? FAST : PLAIN)
        .distances(rows, offset, points, out, at);
  }

  @Override
  public void distanceSums(Panels points, float[] rows, int from, int to, float[] out) {
    FAST.distanceSums(points, rows, from, to, out);
  }
}
