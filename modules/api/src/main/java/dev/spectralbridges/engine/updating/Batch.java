package dev.spectralbridges.engine.updating;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.features.Placements;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.cells.Calibration;
import dev.spectralbridges.serving.cells.Placement;
import dev.spectralbridges.serving.model.CellModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows that an update learns from, in a random order, and what the old model says of them. */
final class Batch {
  /** A row above this novelty is unusual. */
  static final double UNUSUAL = 0.8;

  /** A count is beyond chance by so many standard errors. */
  static final double ERRORS = 3;

  private static final int MOST_ROWS = 60_000;
  private static final int MOST_VALUES = 1 << 25;

  final int count;
  final int columns;

  /** Before any shortening. */
  final Points points;

  /** How many of the caller's rows each stands for. */
  final double weight;

  final int[] cells;
  final int[] labels;
  final float[] scores;
  final float[] novelty;

  Batch(CellModel model, Placements all, Session session) {
    FeatureMap full = new FeatureMap(model.finder().denseMap().withSketch(null));
    columns = full.outputs();
    int n = all.cells().length;
    count = Math.min(n, Math.min(MOST_ROWS, MOST_VALUES / columns));
    Memory.requireHeap(12.0 * count * columns, "an update by " + n + " rows");
    weight = (double) n / count;
    int[] rows = IntStream.range(0, n).toArray();
    int[] places = new int[n];
    Arrays.fill(places, -1);
    for (int at = 0; at < count; at++) {
      int other = session.random().nextInt(at, n);
      int row = rows[other];
      rows[other] = rows[at];
      rows[at] = row;
      places[row] = at;
    }
    float[] values = new float[count * columns];
    full.mapAll(
        session.matrix(),
        session.workers(),
        () ->
            (block, first, length) -> {
              for (int r = 0; r < length; r++) {
                if (places[first + r] >= 0) {
                  System.arraycopy(
                      block, r * columns, values, places[first + r] * columns, columns);
                }
              }
            });
    points = Points.of(values, columns);
    cells = new int[count];
    labels = new int[count];
    scores = new float[count];
    novelty = new float[count];
    for (int at = 0; at < count; at++) {
      Placement place = all.get(rows[at]);
      cells[at] = place.cell();
      labels[at] = place.label();
      scores[at] = place.score();
      novelty[at] = place.novelty();
    }
  }

  long above(int[] rows, double level) {
    return Arrays.stream(rows).filter(row -> novelty[row] > level).count();
  }

  /** Tells whether more of some rows are unusual, or novel, than familiar rows would be. */
  boolean surprise(int[] rows) {
    return DoubleStream.of(UNUSUAL, Calibration.NOVEL, 0.99)
        .anyMatch(level -> exceeds((double) above(rows, level), (1 - level) * rows.length));
  }

  static boolean exceeds(double count, double expected) {
    return count > 1.25 * expected + ERRORS * Math.sqrt(expected) + 2;
  }

  /** Returns the best of some runs of k-means. It has fewer cells if the points are too alike. */
  static Tessellation kMeans(Points points, int most, int runs, Session session) {
    int cells = points.countDistinct(most, session.workers());
    Tessellator kMeans = new Tessellator(points, 0, session.workers());
    return Stream.generate(
            () ->
                kMeans.refine(kMeans.seed(cells, 10 * cells, session.random()), cells, 6, _ -> {}))
        .limit(runs)
        .min(Comparator.comparingDouble(each -> each.inertia(points, session.workers())))
        .orElseThrow();
  }
}
