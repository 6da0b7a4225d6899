package dev.spectralbridges.kernels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * k-means on one set of points of positive weight: greedy k-means++, then Lloyd's iterations.
 * Several runs may share one instance, at the same time too.
 */
public final class KMeans {
  private final Points points;
  private final Workers workers;
  private final @Nullable Screen screen;

  /** Prepares for runs of up to {@code mostCells} cells. */
  public KMeans(Points points, int mostCells, Workers workers) {
    this.points = points;
    this.workers = workers;
    screen = Screen.ifWorthwhile(points, mostCells, workers);
  }

  /** Returns the run of lowest inertia among several from seeds of their own, for small inputs. */
  public static Tessellation bestOf(
      int starts, Points points, int cells, SplittableRandom random, Workers workers) {
    KMeans kMeans = new KMeans(points, 0, workers);
    Seeding seeding = new Seeding(points, points.toArray());
    SplittableRandom[] randoms = new SplittableRandom[starts];
    Arrays.setAll(randoms, start -> random.split());
    Tessellation[] runs = new Tessellation[starts];
    double[] inertias = new double[starts];
    workers.forEach(
        starts,
        start -> {
          float[] seeds = points.select(seeding.choose(cells, randoms[start], workers)).toArray();
          runs[start] = kMeans.refine(seeds, cells, 100, done -> {});
          inertias[start] = runs[start].inertia(points, workers);
        });
    int best = 0;
    for (int start = 1; start < starts; start++) {
      best = inertias[start] < inertias[best] ? start : best;
    }
    return runs[best];
  }

  /** Returns at most {@code cells} row-major seeds, chosen among {@code sampleSize} points. */
  public float[] seed(int cells, int sampleSize, RandomGenerator random) {
    Points sample = points.sample(sampleSize, random);
    float[] coordinates = screen == null ? sample.toArray() : screen.coordinates(sample, workers);
    return sample.select(new Seeding(sample, coordinates).choose(cells, random, workers)).toArray();
  }

  /**
   * Runs at most {@code iterations} of Lloyd's iterations and ends with an assignment to the final
   * centres. Missing seeds and empty cells get the points farthest from any centre, so there are
   * fewer than {@code cells} only if there are fewer distinct points.
   *
   * @param progress told of each iteration, and at the end of the number that were not needed
   */
  public Tessellation refine(float[] seeds, int cells, int iterations, IntConsumer progress) {
    int d = points.columns();
    float[] start = Arrays.copyOf(seeds, cells * d);
    for (int at = seeds.length; at < start.length; at += d) {
      System.arraycopy(seeds, 0, start, at, d);
    }
    int[] cellOfPoint = new int[points.count()];
    Arrays.fill(cellOfPoint, -1);
    CellSums sums = new CellSums(points, cells);
    Centres centres = assignToFullCells(start, null, cellOfPoint);
    int left = iterations;
    for (; left > 0 && !sums.isCurrent(cellOfPoint); left--) {
      centres =
          assignToFullCells(
              sums.means(cellOfPoint, centres.count(), workers), centres, cellOfPoint);
      progress.accept(1);
    }
    progress.accept(left);
    return new Tessellation(centres, cellOfPoint);
  }

  /** Each round moves a centre onto a point and so lowers the inertia, which is why it ends. */
  private Centres assignToFullCells(float[] values, @Nullable Centres before, int[] cellOfPoint) {
    int d = points.columns();
    while (true) {
      Centres centres = new Centres(values, d);
      Movement movement = before == null ? null : new Movement(before, centres);
      before = null;
      if (screen != null) {
        screen.assign(centres, cellOfPoint, workers);
      } else if (movement != null && movement.pays()) {
        movement.reassign(points, cellOfPoint, workers);
      } else if (cellOfPoint[0] >= 0 && Neighbourhoods.payFor(points)) {
        Neighbourhoods.reassign(points, centres, cellOfPoint, workers);
      } else {
        centres.assign(points, cellOfPoint, workers);
      }
      boolean[] occupied = new boolean[centres.count()];
      for (int cell : cellOfPoint) {
        occupied[cell] = true;
      }
      int empty = 0;
      for (boolean full : occupied) {
        empty += full ? 0 : 1;
      }
      if (empty == 0) {
        return centres;
      }
      values = refill(new Tessellation(centres, cellOfPoint), occupied, empty);
      if (values.length < centres.values().length) {
        Arrays.fill(cellOfPoint, -1);
      }
    }
  }

  private record Far(int point, double distance, long fingerprint) {}

  /** Moves empty centres to the farthest distinct points, and drops those left without one. */
  private float[] refill(Tessellation tessellation, boolean[] occupied, int empty) {
    int d = points.columns();
    PriorityQueue<Far> farthest = new PriorityQueue<>(Comparator.comparingDouble(Far::distance));
    Set<Long> taken = new HashSet<>();
    float[] row = new float[d];
    tessellation.forEachDistance(
        points,
        workers,
        (point, distance) -> {
          if (distance > (farthest.size() < empty ? 0 : farthest.element().distance())) {
            points.load(point, row, 0);
            Far far = new Far(point, distance, Points.fingerprint(row, 0, d));
            if (taken.add(far.fingerprint())) {
              farthest.add(far);
            }
            if (farthest.size() > empty) {
              taken.remove(farthest.remove().fingerprint());
            }
          }
        });
    float[] values = new float[(occupied.length - empty + farthest.size()) * d];
    int kept = 0;
    for (int cell = 0; cell < occupied.length; cell++) {
      if (occupied[cell]) {
        System.arraycopy(tessellation.centres().values(), cell * d, values, d * kept++, d);
      } else if (!farthest.isEmpty()) {
        points.load(farthest.remove().point(), values, kept++);
      }
    }
    return values;
  }
}
