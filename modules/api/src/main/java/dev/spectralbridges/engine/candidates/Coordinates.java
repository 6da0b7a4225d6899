package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Rows as points of a few dimensions, and an even choice of them from which to learn. */
public final class Coordinates {
  /** Centres are learnt and shapes measured on this many rows, and on an eighth of all besides. */
  private static final int FEWEST_ROWS = 1200;

  private static final int ROWS_PER_CLUSTER = 30;
  private static final int LLOYD_STEPS = 4;
  private static final int STARTS = 3;

  public final int dimensions;

  /** The chosen rows, and their row-major values. */
  public final int[] chosen;

  public final float[] chosenValues;

  private final float[][] chosenRows;
  private final Tessellator onChosen;

  final Points all;
  final Points some;
  final Workers workers;
  final Monitor monitor;

  Coordinates(Points all, int k, Workers workers, Monitor monitor) {
    this.monitor = monitor;
    this.all = all;
    this.workers = workers;
    dimensions = all.columns();
    int n = all.count();
    int count = (int) Math.min(n, Math.max(FEWEST_ROWS + n / 8, (long) ROWS_PER_CLUSTER * k));
    chosen = IntStream.range(0, count).map(at -> (int) ((long) at * n / count)).toArray();
    some = all.select(chosen);
    onChosen = new Tessellator(some, 0, workers);
    chosenValues = some.toArray();
    chosenRows = LinearMap.split(chosenValues, count, dimensions);
  }

  /** Returns the labels of the chosen rows. */
  public int[] ofChosen(int[] labels) {
    return Grouping.compose(chosen, labels);
  }

  /** Returns the row-major means of the chosen rows in each cluster. */
  public float[] means(int[] ofChosen, int k) {
    float[][] sums = new float[k][dimensions];
    int[] sizes = new int[k];
    for (int row = 0; row < ofChosen.length; row++) {
      sizes[ofChosen[row]]++;
      add(1, chosenRows[row], sums[ofChosen[row]]);
    }
    float[] means = new float[k * dimensions];
    for (int c = 0; c < k; c++) {
      for (int j = 0; sizes[c] > 0 && j < dimensions; j++) {
        means[c * dimensions + j] = sums[c][j] / sizes[c];
      }
    }
    return means;
  }

  /** C2 vectorises this only if both arrays are read at the same index, so each row has its own. */
  static void add(float factor, float[] row, float[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += factor * row[j];
    }
  }

  /** Runs k-means from a partition. */
  int[] kMeans(int[] labels, int k) {
    return cells(some, means(ofChosen(labels), k), k).cellOfPoint();
  }

  /** Returns the best of a few runs of k-means. */
  int[] kMeans(int k, SplittableRandom random) {
    return Tessellation.of(
            all, Tessellator.bestOf(STARTS, some, k, random, workers).centres(), workers)
        .cellOfPoint();
  }

  /** Returns the first k + 1 coordinates, each with the same variance. */
  Coordinates sphered(int k) {
    int kept = Math.min(dimensions, k + 1);
    double[] variances = Moments.variances(some, workers);
    return movedTo(
        Points.of(leading(kept, axis -> 1 / Math.sqrt(variances[axis] + 1e-9)), kept), k);
  }

  /**
   * Returns the first few coordinates of all rows, each with a factor. Those that they lack are 0.
   */
  float[] leading(int count, IntToDoubleFunction factors) {
    float[] axes = new float[count * dimensions];
    for (int axis = 0; axis < Math.min(count, dimensions); axis++) {
      axes[axis * dimensions + axis] = (float) factors.applyAsDouble(axis);
    }
    return new LinearMap(axes, dimensions).applyToAll(all, workers);
  }

  /** Returns the same rows, with their weights, at other places. */
  Coordinates movedTo(Points places, int k) {
    double[] weights =
        all.isWeighted()
            ? IntStream.range(0, all.count()).mapToDouble(all::weight).toArray()
            : null;
    return new Coordinates(places.weighted(weights), k, workers, monitor);
  }

  /** Returns enough rows to learn m cells from. */
  Points enoughFor(int m) {
    return all.evenlySpaced(Math.max(some.count(), ROWS_PER_CLUSTER * m));
  }

  /** Returns about m cells of similar mass. With no more rows than that, each row is one. */
  Tessellation cells(int m, SplittableRandom random) {
    return m >= all.count()
        ? new Tessellation(
            new Centres(all.toArray(), dimensions), IntStream.range(0, all.count()).toArray())
        : cells(some, some.sample(m, random).toArray(), Math.min(m, some.count()));
  }

  Tessellation cells(Points from, float[] seeds, int m) {
    Tessellator kMeans =
        from.count() == some.count() ? onChosen : new Tessellator(from, 0, workers);
    Tessellation learnt = kMeans.refine(seeds, m, LLOYD_STEPS, _ -> {});
    return from.count() == all.count() ? learnt : Tessellation.of(all, learnt.centres(), workers);
  }
}
