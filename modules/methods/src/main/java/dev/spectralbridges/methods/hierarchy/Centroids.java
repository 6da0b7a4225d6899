package dev.spectralbridges.methods.hierarchy;

import dev.spectralbridges.kernels.graph.Chain;
import dev.spectralbridges.kernels.neighbours.PointTable;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;

/**
 * Clusters under Ward's linkage, which follows from their centroids and sizes alone. Searches run
 * on floats; the centroids and heights are kept in double precision.
 */
final class Centroids implements Chain.Clusters {
  private final Slots slots;
  private final double[][] centroids;
  private final int[] sizes;
  private final PointTable table;
  private final float[] inverseSizes;
  private final float[][] point;
  private final float[][] costs;

  Centroids(Points points, Workers workers) {
    int n = points.count();
    slots = new Slots(n, workers);
    centroids = new double[n][points.columns()];
    sizes = new int[n];
    table = new PointTable(n, points.columns());
    inverseSizes = new float[n];
    point = new float[1][points.columns()];
    costs = new float[1][PointTable.padded(n)];
    for (int row = 0; row < n; row++) {
      points.load(row, point[0], 0);
      Arrays.setAll(centroids[row], j -> point[0][j]);
      sizes[row] = 1;
      publish(row);
    }
  }

  private float[] narrow(int cluster) {
    double[] centroid = centroids[cluster];
    for (int j = 0; j < centroid.length; j++) {
      point[0][j] = (float) centroid[j];
    }
    return point[0];
  }

  private void publish(int cluster) {
    table.set(slots.of(cluster), narrow(cluster));
    inverseSizes[slots.of(cluster)] = 1f / sizes[cluster];
  }

  @Override
  public int nearest(int cluster, int preferred) {
    float own = inverseSizes[slots.of(cluster)];
    float[] cost = costs[0];
    int nearest =
        slots.nearest(
            cost,
            cluster,
            narrow(cluster).length,
            (from, to) -> {
              table.squares(point, from, to, costs, from);
              weigh(cost, inverseSizes, own, from, to);
            });
    return preferred >= 0 && cost[slots.of(preferred)] <= cost[slots.of(nearest)]
        ? preferred
        : nearest;
  }

  private static void weigh(float[] squares, float[] inverseSizes, float own, int from, int to) {
    for (int slot = from; slot < to; slot++) {
      squares[slot] /= own + inverseSizes[slot];
    }
  }

  @Override
  public double merge(int gone, int kept) {
    double share = (double) sizes[gone] / (sizes[gone] + sizes[kept]);
    double square = 0;
    for (int j = 0; j < centroids[kept].length; j++) {
      double difference = centroids[gone][j] - centroids[kept][j];
      square += difference * difference;
      centroids[kept][j] += share * difference;
    }
    double height = Math.sqrt(2 * share * sizes[kept] * square);
    sizes[kept] += sizes[gone];
    slots.remove(gone);
    publish(kept);
    if (slots.needPacking()) {
      slots.pack();
      Arrays.stream(slots.clusters()).forEach(this::publish);
    }
    return height;
  }
}
