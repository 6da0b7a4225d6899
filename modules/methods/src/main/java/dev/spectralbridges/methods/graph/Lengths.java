package dev.spectralbridges.methods.graph;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Lengths that the rows themselves suggest, in the units of the points. */
public final class Lengths {
  private static final int SAMPLE = 2000;

  /** A stray length is this many times one that 19 in 20 do not pass. */
  private static final double STRAY = 10;

  private Lengths() {}

  /** Returns a quantile, over a fixed sample of rows, of the distance to the k-th nearest other. */
  public static double toNeighbour(
      Points points, NeighbourIndex index, int k, double quantile, Workers workers) {
    int rank = Math.min(k, points.count() - 1);
    NeighbourIndex sample =
        NeighbourIndex.of(points.sample(SAMPLE, new SplittableRandom(0)), workers);
    Neighbours found = index.nearestTo(sample, rank + 1, workers);
    double[] squares = new double[found.count()];
    Arrays.setAll(squares, query -> found.squaredDistance(query, rank));
    double stray = strayFrom(Arrays.stream(squares).map(Math::sqrt).toArray());
    long usual = Arrays.stream(squares).filter(each -> Math.sqrt(each) < stray).count();
    double square =
        OrderStatistics.kthSmallest(
            squares, (int) Math.min(usual - 1, Math.round(quantile * (squares.length - 1))));
    double length = Math.sqrt(square);
    return length * length < square ? Math.nextUp(length) : length;
  }

  /**
   * Returns the root mean variance of the columns, without stray rows. The middle is the origin.
   */
  public static double deviation(Points points, Workers workers) {
    double[] lengths = new double[points.count()];
    Tessellation.of(points, new Centres(new float[points.columns()], points.columns()), workers)
        .forEachDistance(points, workers, (row, square) -> lengths[row] = Math.sqrt(square));
    double stray = strayFrom(lengths);
    int[] kept = IntStream.range(0, lengths.length).filter(row -> lengths[row] < stray).toArray();
    return Math.sqrt(
        Arrays.stream(Moments.variances(points.select(kept), workers)).average().orElseThrow());
  }

  /** Returns the size from which some lengths are strays, which no default should follow. */
  public static double strayFrom(double[] lengths) {
    double usual =
        OrderStatistics.kthSmallest(lengths.clone(), (int) (0.95 * (lengths.length - 1)));
    return usual > 0 ? STRAY * usual : Double.POSITIVE_INFINITY;
  }
}
