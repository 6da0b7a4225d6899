package dev.spectralbridges.kernels.graph;

import static dev.spectralbridges.kernels.simd.LayoutKernel.PANEL;

import dev.spectralbridges.kernels.rows.BreakEven;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Kernels;
import dev.spectralbridges.kernels.simd.LayoutKernel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Lays a graph out in a few dimensions, with the forces of UMAP: a row is pulled toward neighbours,
 * drawn by the weights of its edges, and pushed from random rows.
 *
 * <p>A row moves only itself, against the places of the last epoch, so neither the order of the
 * rows nor the threads matter. The rows of a panel are pushed from the same rows, which then need
 * no gathering.
 */
public final class Layout {
  /** A row's neighbours are drawn once, this many times, and then taken in turn. */
  private static final int DRAWS = 32;

  /** The pulls on a row in an epoch, and the pushes after each. */
  private static final int PULLS = 4;

  private static final int PUSHES = 6;

  /** The strength of the forces in the first epoch. It falls evenly to nothing. */
  private static final float RATE = 2;

  private static final int PANELS_PER_TASK = 8;

  private final LayoutKernel kernel;
  private final int n;
  private final int d;

  /** The offset among the places of draw t of row r is at {@code t * n + r}. */
  private final int[] drawn;

  private float[] places;
  private float[] moved;

  private Layout(int n, float[] start, int epochs) {
    long products = 2L * start.length * epochs * PULLS * (1 + PUSHES);
    kernel = (BreakEven.LAYOUT.isReachedBy(products) ? Kernels.CHOSEN : Kernels.SCALAR).layout();
    this.n = n;
    d = start.length / n;
    drawn = new int[Math.multiplyExact(DRAWS, n)];
    places = start.clone();
    moved = new float[start.length];
  }

  /** Returns the row-major places after some epochs, from a start a few units wide. */
  public static float[] of(
      SparseGraph graph, float[] start, int epochs, SplittableRandom random, Workers workers) {
    return of(graph, start, epochs, () -> false, random, workers);
  }

  /** The same, but it ends before any epoch at which it is told to stop. */
  public static float[] of(
      SparseGraph graph,
      float[] start,
      int epochs,
      BooleanSupplier stop,
      SplittableRandom random,
      Workers workers) {
    int n = graph.nodes();
    Layout layout = new Layout(n, start, epochs);
    int rows = PANELS_PER_TASK * PANEL;
    int tasks = Math.ceilDiv(n, rows);
    SplittableRandom[] randoms = new SplittableRandom[tasks];
    Arrays.setAll(randoms, _ -> random.split());
    workers.forEach(
        tasks,
        task -> {
          for (int row = task * rows; row < Math.min(n, (task + 1) * rows); row++) {
            layout.draw(graph, row, randoms[task]);
          }
        });
    for (int epoch = 0; epoch < epochs && !stop.getAsBoolean(); epoch++) {
      float rate = RATE * (epochs - epoch) / epochs;
      int firstDraw = epoch * PULLS;
      workers.forEach(
          tasks,
          () -> new float[2][layout.d * PANEL],
          (buffers, task) -> {
            for (int first = task * rows; first < Math.min(n, (task + 1) * rows); first += PANEL) {
              layout.move(first, firstDraw, rate, buffers[0], buffers[1], randoms[task]);
            }
          });
      float[] spare = layout.places;
      layout.places = layout.moved;
      layout.moved = spare;
    }
    return layout.places;
  }

  /** Draws at equal steps of weight, and spreads the draws of one edge over the turns. */
  private void draw(SparseGraph graph, int row, SplittableRandom random) {
    double step = graph.degree(row) / DRAWS;
    double ahead = step * random.nextDouble();
    int turn = random.nextInt(DRAWS);
    int edge = graph.start(row);
    for (int t = 0; t < DRAWS; t++, ahead += step, turn = (turn + 13) % DRAWS) {
      for (; edge + 1 < graph.start(row + 1) && ahead >= graph.weight(edge); edge++) {
        ahead -= graph.weight(edge);
      }
      drawn[turn * n + row] = d * (step > 0 ? graph.target(edge) : row);
    }
  }

  private void move(
      int first,
      int firstDraw,
      float rate,
      float[] panel,
      float[] targets,
      SplittableRandom random) {
    int count = Math.min(PANEL, n - first);
    for (int j = 0; j < d; j++) {
      for (int lane = 0; lane < count; lane++) {
        panel[j * PANEL + lane] = places[(first + lane) * d + j];
      }
    }
    for (int pull = 0; pull < PULLS; pull++) {
      gather((firstDraw + pull) % DRAWS * n + first, count, targets);
      kernel.pull(panel, targets, rate);
      for (int push = 0; push < PUSHES; push++) {
        kernel.push(panel, places, random.nextInt(n) * d, rate);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      for (int j = 0; j < d; j++) {
        moved[(first + lane) * d + j] = panel[j * PANEL + lane];
      }
    }
  }

  /**
   * Goes dimension by dimension, so that the first one has all its cache misses under way at once.
   */
  private void gather(int at, int count, float[] targets) {
    float[] from = places;
    int[] offsets = drawn;
    for (int j = 0; j < d; j++) {
      for (int lane = 0; lane < count; lane++) {
        targets[j * PANEL + lane] = from[offsets[at + lane] + j];
      }
    }
  }
}
