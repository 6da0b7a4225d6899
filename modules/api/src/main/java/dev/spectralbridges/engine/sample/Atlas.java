package dev.spectralbridges.engine.sample;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.graph.FuzzyGraph;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.DistinctRows;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.kernels.simd.Panels;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The layout of all rows of a session, for people to look at or for other methods to use. */
public final class Atlas {
  private static final int NEIGHBOURS = 14;

  /** A picture makes about this many moves of a row. */
  private static final int MOVES = 12_000_000;

  private static final int FEWEST_EPOCHS = 100;
  private static final int MOST_EPOCHS = 500;

  private Atlas() {}

  /** Returns the row-major places. Equal rows and near copies get one place. */
  public static float[] of(Session session, int dimensions) {
    Workers workers = session.workers();
    SplittableRandom random = session.random();
    Features features = session.features();
    int columns = features.points().columns();
    Checks.option(
        dimensions <= columns,
        "dimensions",
        dimensions,
        "at most the number of columns, " + columns);
    int width = Math.max(Sampler.WIDTH, Panels.roundUp(dimensions, 16));
    int n = features.points().count();
    Memory.requireHeap(
        n * (16.0 * Math.min(width, columns) + 16.0 * dimensions + 900),
        "a layout of " + n + " rows");
    try (Track track = session.monitor().track(0).enter(Stage.PREPROCESSING, 0.1)) {
      features.shorten(
          width, features.points().select(features.points().firstDistinct(2, workers)), random);
      DistinctRows rows = DistinctRows.of(features.points(), workers);
      if (rows.count() < 2) {
        return new float[Math.multiplyExact(n, dimensions)];
      }
      track.enter(Stage.NEIGHBOURS, 0.35);
      Sample distinct = Sample.of(rows, _ -> 1, _ -> 1);
      NeighbourGraph all = new NeighbourGraph(distinct, NEIGHBOURS, random, workers);
      // Near copies would be each other's only neighbours, and drift away from their group.
      Optional<StandIn> merged = NearCopies.merged(all, workers);
      NeighbourGraph near =
          merged
              .map(few -> new NeighbourGraph(few.sample(), NEIGHBOURS, random, workers))
              .orElse(all);
      Points points = near.sample().points;
      int[] places = IntStream.range(0, points.count()).toArray();
      track.enter(Stage.LAYOUT, 0.5);
      int epochs = Math.clamp(MOVES / rows.count(), FEWEST_EPOCHS, MOST_EPOCHS);
      SparseGraph graph = FuzzyGraph.of(near.near(), 1, workers);
      // In a plane, groups cannot pass each other, and one may cut another in two. So they form in
      // more room first.
      Points start =
          dimensions < Layouts.ROOMY && points.columns() >= Layouts.ROOMY
              ? layOut(points, graph, Layouts.ROOMY, epochs / 3, session)
              : points;
      return layOut(start, graph, dimensions, epochs, session)
          .select(merged.map(few -> few.lift().apply(places)).orElse(places))
          .select(rows.placeOfPoint())
          .toArray();
    }
  }

  private static Points layOut(
      Points from, SparseGraph graph, int dimensions, int epochs, Session session) {
    Workers workers = session.workers();
    float[] start = new Axes(from, workers).project(from, dimensions, workers);
    return Layouts.of(graph, start, epochs, () -> false, session.random(), workers);
  }
}
