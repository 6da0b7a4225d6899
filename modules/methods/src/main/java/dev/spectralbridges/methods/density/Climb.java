package dev.spectralbridges.methods.density;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.gaussian.GaussianShift;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.NeighbourScan;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Moves every row uphill to a mode of the density. Paths that meet go on as one, which soon leaves
 * few. A path is known by the row at which it began.
 */
public final class Climb {
  /** Paths meet when they are this many σ apart. */
  public static final double MEETING = 0.05;

  /** A path ends with a step of at most this many σ. */
  public static final double REST = 1e-4;

  /** Ends within this many σ of a higher one belong to its mode. */
  private static final double SAME_MODE = 0.5;

  private final NeighbourIndex index;
  private final double sigma;
  private final Workers workers;
  private final int d;
  private final float[] places;
  private final double[] densities;

  /** The path that each has joined, or itself. */
  private final int[] leaders;

  private final int[] peaks;
  private int iterations;
  private int[] moving;

  /** Climbs for at most {@code limit} steps. */
  public Climb(Session session, NeighbourIndex index, double sigma, int limit) {
    this.index = index;
    this.sigma = sigma;
    workers = session.workers();
    d = index.columns();
    places = index.toArray();
    densities = new double[index.count()];
    leaders = IntStream.range(0, index.count()).toArray();
    moving = leaders.clone();
    for (; iterations < limit && moving.length > 0; iterations++) {
      moving = step(merge(moving, MEETING));
      session.monitor().advance(Stage.CLUSTERING, 0.9 / (iterations + 8) / (iterations + 9) * 8);
    }
    int[] ends =
        IntStream.range(0, leaders.length)
            .filter(path -> leaders[path] == path)
            .boxed()
            .sorted(Comparator.comparingDouble(path -> -densities[path]))
            .mapToInt(path -> path)
            .toArray();
    peaks = merge(ends, SAME_MODE);
    Arrays.sort(peaks);
  }

  /** Lets each path in turn take in those near it, and returns the rest, near ones together. */
  private int[] merge(int[] paths, double sigmas) {
    float[] rows = placesOf(paths);
    NeighbourIndex near = new NeighbourIndex(rows, d, workers);
    int[] current = {0};
    NeighbourScan search =
        near.newSearch(
            sigmas * sigma * sigmas * sigma,
            (_, other, _) -> {
              if (other > current[0] && leaders[paths[other]] == paths[other]) {
                leaders[paths[other]] = paths[current[0]];
              }
            });
    for (int i = 0; i < paths.length; i++) {
      if (leaders[paths[i]] == paths[i]) {
        workers.checkpoint();
        current[0] = i;
        search.run(rows, i * d);
      }
    }
    return IntStream.range(0, paths.length)
        .map(position -> paths[near.row(position)])
        .filter(path -> leaders[path] == path)
        .toArray();
  }

  /** Takes one step on each path, and returns those that have not ended. */
  private int[] step(int[] paths) {
    float[] rows = placesOf(paths);
    boolean[] ended = new boolean[paths.length];
    workers.forEach(
        Math.ceilDiv(paths.length, GaussianShift.POINTS),
        () -> new GaussianShift(index, sigma),
        (shift, pack) -> {
          int first = pack * GaussianShift.POINTS;
          int count = Math.min(GaussianShift.POINTS, paths.length - first);
          shift.step(rows, first, count);
          for (int i = first; i < first + count; i++) {
            System.arraycopy(rows, i * d, places, paths[i] * d, d);
            densities[paths[i]] = shift.density(i - first);
            ended[i] = Math.sqrt(shift.squaredMove(i - first)) <= REST * sigma;
          }
        });
    return IntStream.range(0, paths.length).filter(i -> !ended[i]).map(i -> paths[i]).toArray();
  }

  private float[] placesOf(int[] paths) {
    float[] rows = new float[paths.length * d];
    for (int i = 0; i < paths.length; i++) {
      System.arraycopy(places, paths[i] * d, rows, i * d, d);
    }
    return rows;
  }

  /** Returns the modes, row-major. */
  public float[] modes() {
    return placesOf(peaks);
  }

  /** Returns the mode of each row. */
  public int[] modeOfRow() {
    int[] modes = new int[leaders.length];
    for (int row = 0; row < modes.length; row++) {
      int path = row;
      while (leaders[path] != path) {
        path = leaders[path];
      }
      modes[row] = Arrays.binarySearch(peaks, path);
    }
    return modes;
  }

  public int iterations() {
    return iterations;
  }

  /** Tells whether every path ended within the limit. */
  public boolean converged() {
    return moving.length == 0;
  }
}
