package dev.spectralbridges.engine.sample;

import dev.spectralbridges.kernels.graph.Layout;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** Layouts of a neighbour graph that start along the leading principal axes. */
public final class Layouts {
  /** In this many dimensions, groups have room to pass each other. */
  public static final int ROOMY = 8;

  /** Most rows start within this distance of the middle. */
  private static final double WIDTH = 3;

  private Layouts() {}

  /** Lays a graph out from row-major coordinates along principal axes, which are overwritten. */
  public static Points of(
      SparseGraph graph,
      float[] start,
      int epochs,
      BooleanSupplier stop,
      SplittableRandom random,
      Workers workers) {
    int dimensions = start.length / graph.nodes();
    double[] reaches = new double[graph.nodes()];
    Arrays.setAll(reaches, row -> Math.abs(start[row * dimensions]));
    double scale = WIDTH / Math.max(1e-30, OrderStatistics.quantile(reaches, 0.7));
    for (int i = 0; i < start.length; i++) {
      start[i] = (float) Math.clamp(scale * start[i], -4 * WIDTH, 4 * WIDTH);
    }
    return Points.of(Layout.of(graph, start, epochs, stop, random, workers), dimensions);
  }
}
