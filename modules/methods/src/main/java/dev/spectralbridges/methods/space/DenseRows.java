package dev.spectralbridges.methods.space;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.centres.EuclideanSites;
import java.util.Arrays;

/** Dense rows. They lie in the vector lanes, which a few modes would not fill. */
final class DenseRows implements TrainingRows {
  private final Features features;
  private final NeighbourIndex index;
  private final Centres[] blocks;
  private final int blockRows;
  private final int width;

  DenseRows(Features features, Workers workers) {
    this.features = features;
    Points points = features.points();
    width = points.columns();
    Memory.requireHeap(
        (20.0 * width + 72) * points.count(), "K-modes on " + points.count() + " rows");
    float[] values = NeighbourIndex.rowsOf(points);
    index = new NeighbourIndex(values, width, workers);
    blockRows = width > 64 ? 64 : 256;
    blocks = new Centres[Math.ceilDiv(points.count(), blockRows)];
    workers.forEach(
        blocks.length,
        block -> {
          int from = block * blockRows * width;
          int to = (int) Math.min(values.length, from + (long) blockRows * width);
          blocks[block] = new Centres(Arrays.copyOfRange(values, from, to), width);
        });
  }

  @Override
  public int count() {
    return index.count();
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public double step() {
    return features.step();
  }

  @Override
  public void distances(float[] modes, double[] out, Workers workers) {
    int k = modes.length / width;
    workers.forEach(
        blocks.length,
        blocks[0]::newDistances,
        (toRows, block) -> {
          for (int c = 0; c < k; c++) {
            blocks[block].distances(modes, c * width, toRows, 0);
            for (int r = 0; r < blocks[block].count(); r++) {
              out[(block * blockRows + r) * k + c] = toRows[r];
            }
          }
        });
  }

  @Override
  public void add(int row, double weight, double[] sum) {
    float[] values = blocks[row / blockRows].values();
    int at = row % blockRows * width;
    for (int j = 0; j < sum.length; j++) {
      sum[j] += weight * values[at + j];
    }
  }

  @Override
  public Neighbours nearest(int k, Workers workers) {
    return index.nearest(k, workers);
  }

  @Override
  public double reach(int row, int k) {
    float[] values = blocks[row / blockRows].values();
    return index.newSearch(k + 1).find(values, row % blockRows * width).squaredDistance(0, k);
  }

  @Override
  public double[][] restore(float[] modes) {
    return features.restore(modes);
  }

  @Override
  public Space space(float[] modes) {
    Locator locator = new Locator(features.map(), new Centres(modes, width));
    return new DenseSpace(new EuclideanSites(locator), index);
  }
}
