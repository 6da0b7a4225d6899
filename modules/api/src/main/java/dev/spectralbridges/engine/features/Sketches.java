package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Subspace;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.features.Sketch;
import dev.spectralbridges.serving.features.Step;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Fits the step that shortens wide rows. */
final class Sketches {
  private static final int SAMPLE_ROWS = 8192;
  private static final int SAMPLE_VALUES = 1 << 22;
  private static final int ITERATIONS = 6;

  private Sketches() {}

  /** Fits a sketch of at most this many values to centred points of positive weight. */
  static Sketch fit(Points points, int width, SplittableRandom random, Workers workers) {
    int d = points.columns();
    int size = Math.clamp(SAMPLE_VALUES / d, 4 * width, SAMPLE_ROWS);
    Memory.requireHeap(
        8.0 * d * Math.min(size, points.count()) + 40.0 * d * width,
        "principal axes of " + d + " columns");
    float[] rows = points.sample(size, random).toArray();
    int count = rows.length / d;
    holdBackFarRows(rows, count, d);
    // Sums of rows with random signs miss no group, and turn and stretch as the rows do.
    int vectors = Math.min(width - 1, count);
    float[] start = new float[vectors * d];
    for (int row = 0; row < count; row++) {
      int sign = random.nextBoolean() ? 1 : -1;
      int vector = row < vectors ? row : random.nextInt(vectors);
      for (int j = 0; j < d; j++) {
        start[vector * d + j] += sign * rows[row * d + j];
      }
    }
    // The axes of a few rows span most of them from the start.
    int iterations = count <= 4 * width ? 1 : ITERATIONS;
    return new Sketch(Subspace.from(start, rows, d, iterations, workers).vectors(), d);
  }

  /** One wild row would leave the others to rounding. */
  private static void holdBackFarRows(float[] rows, int count, int d) {
    double[] squares = new double[count];
    Arrays.setAll(squares, row -> Sketch.squares(rows, row * d, d));
    double limit = 100 * OrderStatistics.quantile(squares.clone(), 0.75);
    for (int row = 0; row < count; row++) {
      for (int j = 0; squares[row] > limit && limit > 0 && j < d; j++) {
        rows[row * d + j] *= (float) Math.sqrt(limit / squares[row]);
      }
    }
  }

  /** Tells whether these points all have different sketches. */
  static boolean keepsApart(Step step, Points points, Workers workers) {
    float[] rows = points.newBlock();
    float[] spare = new float[points.blockRows() * step.room()];
    Set<Long> seen = new HashSet<>();
    for (int block = 0; block < points.blocks(); block++) {
      workers.checkpoint();
      int count = points.loadBlock(block, rows);
      float[] sketches = step.apply(rows, count, spare);
      for (int r = 0; r < count; r++) {
        seen.add(Points.fingerprint(sketches, r * step.outputs(), step.outputs()));
      }
    }
    return seen.size() == points.count();
  }
}
