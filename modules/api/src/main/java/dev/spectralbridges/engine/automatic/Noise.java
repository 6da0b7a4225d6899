package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.engine.sample.Sample;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.model.CellTable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the rows that lie outside every cluster, and how far each cell reaches without them.
 *
 * <p>A row is noise if its neighbours are three times as far as is usual in its cluster, or more
 * where the cluster's own density varies much. If many rows are, there is a background, and a
 * little over twice as far is enough: that finds the noise beside a cluster's edge, but would take
 * too much from the tails of clean clusters.
 */
final class Noise {
  /** A clump of fewer rows than this may be strays. */
  static final int CLUMP = 20;

  /** The logarithm of that factor. */
  private static final double FAR = 1.1;

  private static final double FAR_IN_BACKGROUND = 0.75;

  /** With more than this share of noise, the data have a background. */
  private static final double BACKGROUND = 0.012;

  /** The tail of a Gaussian alone has a few percent of such rows. */
  private static final double BACKGROUND_OF_TAIL = 0.06;

  /** In many columns all distances are alike, so fewer times count, down to this logarithm. */
  private static final double LEAST_FAR = 0.35;

  /** A tail reaches this far beyond twice the spread of a cluster's denser half. */
  private static final double TAIL = 0.44;

  private static final int LOW = 3;
  private static final double SPREADS = 5;

  /** A row with this many copies is no noise. */
  private static final int COPIES = 5;

  /** A cell reaches at least this many times as far as its last row that is no noise. */
  private static final double MARGIN = 1.1;

  private final Sample sample;
  private final int[] labels;
  private final double[] spacings;

  /** For each cluster, the usual spacing and the logarithm of the factor that makes noise. */
  private final double[] usual;

  private final double[] far;
  private final boolean[] tailed;
  private final double[] farInBackground;

  private Noise(NeighbourGraph graph, int[] labels, int k) {
    this.labels = labels;
    sample = graph.sample();
    spacings = graph.spacings();
    usual = new double[k];
    far = new double[k];
    tailed = new boolean[k];
    farInBackground = new double[k];
    double[] gaps = gapsToMore(graph.tree());
    Grouping clusters = new Grouping(labels, k);
    for (int cluster = 0; cluster < k; cluster++) {
      int[] rows = clusters.members(cluster);
      if (rows.length >= 3 * CLUMP) {
        Arrays.stream(rows).forEach(row -> spacings[row] = Math.max(spacings[row], gaps[row]));
      }
      if (rows.length > 0) {
        measure(cluster, Arrays.stream(rows).mapToDouble(row -> spacings[row]).toArray());
      }
    }
    double[] weights = sample.weights();
    double excess =
        IntStream.range(0, labels.length)
            .mapToDouble(
                row ->
                    weights[row]
                        * ((isNoise(row) ? 1 : 0)
                            - (tailed[labels[row]] ? BACKGROUND_OF_TAIL : BACKGROUND)))
            .sum();
    if (excess > 0) {
      System.arraycopy(farInBackground, 0, far, 0, k);
    }
  }

  /** The median may itself be noise, so it counts only up to a little above the lower quartile. */
  private void measure(int cluster, double[] own) {
    double median = OrderStatistics.quantile(own, 0.5);
    usual[cluster] = Math.min(median, 1.5 * OrderStatistics.quantile(own, 0.25));
    double spread = StrictMath.log((median + 1e-30) / (OrderStatistics.quantile(own, 0.1) + 1e-30));
    double plain = sample.columns() > LOW ? Math.clamp(SPREADS * spread, LEAST_FAR, FAR) : FAR;
    far[cluster] = Math.max(plain, TAIL + 2 * spread);
    tailed[cluster] = far[cluster] > plain;
    farInBackground[cluster] = FAR_IN_BACKGROUND * plain;
  }

  /**
   * Returns the gap between each row's clump and more rows. Strays that huddle are still strays.
   */
  private double[] gapsToMore(MergeTree tree) {
    double[] sizes = tree.totals(sample.copies);
    double[] gaps = new double[sizes.length];
    for (int merge = tree.rows() - 2; merge >= 0; merge--) {
      int node = tree.rows() + merge;
      for (int part : new int[] {tree.left(merge), tree.right(merge)}) {
        gaps[part] =
            sizes[part] >= CLUMP ? 0 : sizes[node] >= CLUMP ? tree.height(merge) : gaps[node];
      }
    }
    return gaps;
  }

  private double threshold(int cluster) {
    return usual[cluster] * StrictMath.exp(far[cluster]);
  }

  private boolean isNoise(int row) {
    return sample.copies[row] < COPIES && spacings[row] > threshold(labels[row]);
  }

  /** Returns the remoteness above which a point in each cell is noise; −1 if all are. */
  static float[] limits(
      NeighbourGraph graph, Tessellation cells, CellTable table, Workers workers) {
    int[] cellOfRow = cells.cellOfPoint();
    Noise noise =
        new Noise(graph, Arrays.stream(cellOfRow).map(table::cluster).toArray(), table.clusters());
    double[] distances = new double[cellOfRow.length];
    cells.forEachDistance(
        graph.sample().points, workers, (row, distance) -> distances[row] = Math.sqrt(distance));
    Grouping rows = new Grouping(cellOfRow, cells.cells());
    float[] limits = new float[cells.cells()];
    for (int cell = 0; cell < limits.length; cell++) {
      double reach =
          noise.reach(rows.members(cell), distances, noise.threshold(table.cluster(cell)));
      limits[cell] =
          reach < 0
              ? -1
              : Math.min(Float.MAX_VALUE, Math.nextUp(table.remoteness(cell, reach * reach)));
    }
    return limits;
  }

  /** Returns the distance from the centre that parts a cell's rows best, or −1. */
  private double reach(int[] rows, double[] distances, double threshold) {
    int[] order =
        OrderStatistics.order(Arrays.stream(rows).mapToDouble(row -> distances[row]).toArray());
    int kept = 0;
    for (int at = 0, lead = 0, most = 0; at < rows.length; at++) {
      lead += isNoise(rows[order[at]]) ? -1 : 1;
      if (lead >= most) {
        most = lead;
        kept = at + 1;
      }
    }
    if (kept == 0) {
      return rows.length == 0 ? threshold : -1;
    }
    double last = distances[rows[order[kept - 1]]];
    double reach = Math.max(MARGIN * last, threshold);
    return kept == rows.length ? reach : Math.min(reach, (last + distances[rows[order[kept]]]) / 2);
  }
}
