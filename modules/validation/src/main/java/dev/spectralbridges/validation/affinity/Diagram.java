package dev.spectralbridges.validation.affinity;

import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.validation.indices.Box;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that it takes to give a point its affinities. Immutable and on the heap. Tables of affinities
 * are indexed by cluster, then row.
 */
public final class Diagram {
  /** Rows in a task: a few rounds of the widest lanes. */
  private static final int TASK_ROWS = 64;

  private final FeatureMap map;
  private final @Nullable LinearMap projection;
  private final ClusterSites sites;
  private final int clusters;
  private final @Nullable Route route;
  private final double epsilon;

  private Diagram(
      Session session,
      FeatureMap map,
      @Nullable LinearMap projection,
      ClusterSites sites,
      int clusters,
      Accuracy accuracy) {
    this.map = map;
    this.projection = projection;
    this.sites = sites;
    this.clusters = clusters;
    Cell cell = sites.newCell();
    boolean exact = cell.axes <= Volumes.MOST_AXES && !accuracy.alwaysSample();
    if (!exact) {
      double walls = cell.sites.length + 2.0 * cell.axes;
      Memory.requireHeap(
          144 * walls * cell.axes * session.workers().threads(),
          "sampling the affinities to " + clusters + " clusters");
    }
    route = exact ? null : new Route(cell.axes, accuracy.epsilon(), session.random().split());
    epsilon = exact ? 0 : accuracy.epsilon();
  }

  /**
   * Gives each cluster one site among the session's features. If the sites span fewer dimensions
   * than the rows, all is projected on their span.
   *
   * @param rows the rows that the box is to hold
   * @param advantages each site's weight less that of a point, as squared lengths of the features
   */
  public static Diagram of(
      Session session, Points rows, double[][] centres, double[] advantages, Accuracy accuracy) {
    Workers workers = session.workers();
    Points points = rows;
    int d = points.columns();
    Memory.requireHeap(
        8.0 * centres.length * (points.count() + 3.0 * d),
        "holding the affinities of %d rows to %d clusters"
            .formatted(points.count(), centres.length));
    double[][] axes = Span.axes(centres, workers::checkpoint);
    LinearMap projection = null;
    Points sites = Points.of(flat(centres), d);
    if (axes.length < d) {
      double[][] span = axes.length == 0 ? new double[1][d] : Span.principal(centres, axes);
      projection = new LinearMap(flat(span), d);
      sites = Points.of(projection.applyToAll(sites, workers), span.length);
      points = Points.of(projection.applyToAll(points, workers), span.length);
    }
    int[] clusters = IntStream.range(0, centres.length).toArray();
    ClusterSites fixed =
        new FixedSites(sites.toArray(), clusters, advantages, Box.around(points, workers));
    FeatureMap map = session.features().map();
    return new Diagram(session, map, projection, fixed, centres.length, accuracy);
  }

  /** Takes the centres of a model's cells as sites, in the model's own space. */
  public static Diagram of(Session session, CellModel cells, Accuracy accuracy) {
    Locator locator = new Locator(cells.finder());
    FeatureMap map = locator.map();
    Centres centres = locator.centres();
    int[] clusterOfCell = IntStream.range(0, centres.count()).map(cells.table()::cluster).toArray();
    ClusterSites sites = new NearSites(centres, clusterOfCell);
    if (centres.columns() <= Volumes.MOST_AXES) {
      Box box = new Box(centres.columns());
      map.mapAll(
          session.matrix(), session.workers(), () -> (rows, first, n) -> box.include(rows, n));
      sites = new FixedSites(centres.values(), clusterOfCell, new double[centres.count()], box);
    }
    return new Diagram(session, map, null, sites, cells.table().clusters(), accuracy);
  }

  /** Narrows sites to row-major floats. */
  public static float[] flat(double[][] rows) {
    int d = rows[0].length;
    float[] values = new float[Math.multiplyExact(rows.length, d)];
    for (int at = 0; at < values.length; at++) {
      values[at] = (float) rows[at / d][at % d];
    }
    return values;
  }

  /** Returns the error that sampling aims to stay within, or 0 if volumes are exact. */
  public double epsilon() {
    return epsilon;
  }

  /** Scores points of the features, and tells how many more are done. */
  public float[][] score(Points points, Workers workers, IntConsumer progress) {
    int count = points.count();
    float[] rows = projection == null ? points.toArray() : projection.applyToAll(points, workers);
    float[][] table = new float[clusters][count];
    workers.forEach(
        Math.ceilDiv(count, TASK_ROWS),
        () -> new Scorer(sites, clusters, route, workers::checkpoint),
        (scorer, task) -> {
          int first = task * TASK_ROWS;
          int length = Math.min(TASK_ROWS, count - first);
          scorer.score(rows, first, length, table, first);
          progress.accept(length);
        });
    return table;
  }

  /** Scores the session's rows in the space of a model. */
  public float[][] scoreMapped(Session session) {
    int count = session.matrix().rows();
    Memory.requireHeap(4.0 * clusters * count, "holding the affinities of " + count + " rows");
    float[][] table = new float[clusters][count];
    map.mapAll(
        session.matrix(),
        session.workers(),
        () -> {
          Scorer scorer = new Scorer(sites, clusters, route, session.workers()::checkpoint);
          return (rows, first, length) -> {
            scorer.score(rows, 0, length, table, first);
            session.monitor().advance(Stage.SCORING, (double) length / count);
          };
        });
    return table;
  }

  /** Scores one point in the caller's units, as a table of one row. */
  public float[][] score(double[] point) {
    float[] mapped = map.map(point, map.newBuffer(1), map.newBuffer(1));
    try (Workers caller = new Workers(1, null)) {
      return score(Points.of(Arrays.copyOf(mapped, map.outputs()), map.outputs()), caller, n -> {});
    }
  }
}
