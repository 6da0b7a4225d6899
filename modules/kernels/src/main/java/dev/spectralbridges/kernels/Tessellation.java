package dev.spectralbridges.kernels;

/** Centres, and for each point the nearest of them: its cell. No cell is empty. */
public final class Tessellation {
  private final Centres centres;
  private final int[] cellOfPoint;

  public Tessellation(Centres centres, int[] cellOfPoint) {
    this.centres = centres;
    this.cellOfPoint = cellOfPoint;
  }

  public Centres centres() {
    return centres;
  }

  public int cells() {
    return centres.count();
  }

  /** Returns the cell of each point, not to be changed. */
  public int[] cellOfPoint() {
    return cellOfPoint;
  }

  /** Returns the total weight of each cell. */
  public double[] masses(Points points) {
    double[] masses = new double[cells()];
    for (int point = 0; point < cellOfPoint.length; point++) {
      masses[cellOfPoint[point]] += points.weight(point);
    }
    return masses;
  }

  /** Receives the squared distance of a point to its centre. */
  @FunctionalInterface
  public interface DistanceConsumer {
    void accept(int point, double distance);
  }

  /** Reports each point's squared distance to its centre, in order and on this thread. */
  public void forEachDistance(Points points, Workers workers, DistanceConsumer consumer) {
    int blockRows = points.blockRows();
    int batch = Math.min(256, points.blocks());
    double[] distances = new double[batch * blockRows];
    for (int block = 0; block < points.blocks(); block += batch) {
      int firstBlock = block;
      int first = block * blockRows;
      workers.forEach(
          Math.min(batch, points.blocks() - block),
          points::newBlock,
          (rows, b) -> {
            int count = points.loadBlock(firstBlock + b, rows);
            for (int r = 0, i = b * blockRows; r < count; r++, i++) {
              distances[i] = centres.distance(rows, r * points.columns(), cellOfPoint[first + i]);
            }
          });
      for (int i = 0; i < Math.min(distances.length, points.count() - first); i++) {
        consumer.accept(first + i, distances[i]);
      }
    }
  }

  /** Returns the weighted sum of squared distances of the points to their centres. */
  public double inertia(Points points, Workers workers) {
    double[] sum = {0};
    forEachDistance(
        points, workers, (point, distance) -> sum[0] += points.weight(point) * distance);
    return sum[0];
  }
}
