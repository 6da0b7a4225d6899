package dev.spectralbridges.report.view;

import java.util.Arrays;

/**
 * Stability over the unit square by progressive refinement: a square of the grid is split until its
 * corners are all highly stable in one cluster, and is then filled in from them.
 */
public final class Refinement {
  /** Steps of the finest grid along a side. */
  public static final int STEPS = 192;

  private static final int COARSEST = 8;
  private static final double STABLE = 0.98;

  /** Gives the affinities at a place of the unit square. */
  @FunctionalInterface
  public interface Field {
    float[] at(double x, double y);
  }

  private final Field field;
  private final int finest;
  private final double[][] stability = new double[STEPS + 1][STEPS + 1];

  /** The cluster of highest affinity, or −1 where the field was not asked. */
  private final int[][] owner = new int[STEPS + 1][STEPS + 1];

  private int evaluations;

  /** Refines down to squares of {@code finest} steps, a power of two. */
  public Refinement(Field field, int finest) {
    this.field = field;
    this.finest = finest;
    Arrays.stream(owner).forEach(row -> Arrays.fill(row, -1));
    for (int y = 0; y < STEPS; y += COARSEST) {
      for (int x = 0; x < STEPS; x += COARSEST) {
        refine(x, y, COARSEST);
      }
    }
  }

  public double stability(int x, int y) {
    return stability[y][x];
  }

  /** Returns at how many places the field was asked. */
  public int evaluations() {
    return evaluations;
  }

  private void refine(int x, int y, int side) {
    boolean settled = true;
    for (int corner = 0; corner < 4; corner++) {
      int cx = x + corner % 2 * side;
      int cy = y + corner / 2 * side;
      evaluate(cx, cy);
      settled &= stability[cy][cx] >= STABLE && owner[cy][cx] == owner[y][x];
    }
    if (settled || side <= finest) {
      fill(x, y, side);
      return;
    }
    int half = side / 2;
    for (int quarter = 0; quarter < 4; quarter++) {
      refine(x + quarter % 2 * half, y + quarter / 2 * half, half);
    }
  }

  private void evaluate(int x, int y) {
    if (owner[y][x] < 0) {
      float[] affinities = field.at((double) x / STEPS, (double) y / STEPS);
      int best = 0;
      for (int cluster = 1; cluster < affinities.length; cluster++) {
        best = affinities[cluster] > affinities[best] ? cluster : best;
      }
      owner[y][x] = best;
      stability[y][x] = affinities[best];
      evaluations++;
    }
  }

  private void fill(int x, int y, int side) {
    for (int j = 0; j <= side; j++) {
      double left = between(stability[y][x], stability[y + side][x], j, side);
      double right = between(stability[y][x + side], stability[y + side][x + side], j, side);
      for (int i = 0; i <= side; i++) {
        if (owner[y + j][x + i] < 0) {
          stability[y + j][x + i] = between(left, right, i, side);
        }
      }
    }
  }

  private static double between(double from, double to, int step, int steps) {
    return from + (to - from) * step / steps;
  }
}
