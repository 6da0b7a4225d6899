package dev.spectralbridges.methods.exemplars;

import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.neighbours.PointTable;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.Metric;
import dev.spectralbridges.methods.centres.EuclideanSites;
import dev.spectralbridges.methods.centres.ScannedSites;
import dev.spectralbridges.methods.centres.Sites;
import dev.spectralbridges.methods.distances.Distances;
import dev.spectralbridges.serving.model.ManhattanFinder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Every row's nearest exemplar and the distance to it, by the rule that the model predicts by. */
public final class Assignment {
  private final int[] exemplars;
  private final int[] siteOfRow;
  private final double[] distance;
  private final double unit;
  private final @Nullable Sites sites;

  public Assignment(Session session, Metric metric, Distances distances, int[] exemplars) {
    this.exemplars = exemplars;
    siteOfRow = new int[distances.count()];
    distance = new double[distances.count()];
    unit = distances.unit();
    if (metric == Metric.PRECOMPUTED) {
      sites = null;
      lookUp(distances, session.workers());
    } else {
      sites = measure(session.features(), metric, session.workers());
    }
  }

  private void lookUp(Distances distances, Workers workers) {
    int n = distances.count();
    Distances.Targets all = distances.to(Distances.range(0, n));
    float[][] out = new float[1][PointTable.padded(n)];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int site = 0; site < exemplars.length; site++) {
      workers.checkpoint();
      all.from(exemplars[site]).read(0, n, out, 0);
      for (int row = 0; row < n; row++) {
        // Without the triangle inequality, two exemplars can be at distance 0.
        if (out[0][row] < distance[row] || row == exemplars[site]) {
          distance[row] = out[0][row];
          siteOfRow[row] = site;
        }
      }
    }
  }

  private Sites measure(Features features, Metric metric, Workers workers) {
    Points points = features.points();
    float[] values = points.select(exemplars).toArray();
    if (metric == Metric.MANHATTAN) {
      ManhattanFinder manhattan = new ManhattanFinder(features.map().plain(), values);
      forEachRow(
          points,
          workers,
          (row, block, offset) -> {
            siteOfRow[row] = manhattan.nearest(block, offset);
            distance[row] = manhattan.distance(block, offset, siteOfRow[row]);
          });
      return new ScannedSites(features.map(), manhattan);
    }
    Centres centres = new Centres(values, points.columns());
    centres.assign(points, siteOfRow, workers);
    forEachRow(
        points,
        workers,
        (row, block, offset) -> {
          double square = centres.distance(block, offset, siteOfRow[row]);
          distance[row] = metric == Metric.COSINE ? square : Math.sqrt(square);
        });
    return new EuclideanSites(new Locator(features.map(), centres));
  }

  private interface RowAction {
    void accept(int row, float[] block, int offset);
  }

  private static void forEachRow(Points points, Workers workers, RowAction action) {
    workers.forEach(
        points.blocks(),
        points::newBlock,
        (block, b) -> {
          int count = points.loadBlock(b, block);
          for (int r = 0; r < count; r++) {
            action.accept(b * points.blockRows() + r, block, r * points.columns());
          }
        });
  }

  public int[] exemplars() {
    return exemplars;
  }

  public int[] siteOfRow() {
    return siteOfRow;
  }

  /** Returns the exemplars as points, which precomputed distances do not have. */
  public @Nullable Sites sites() {
    return sites;
  }

  /** Returns the sum of the distances, in the caller's units. */
  public double total() {
    return Arrays.stream(distance).sum() * unit;
  }

  /** Returns the largest distance, in the caller's units. */
  public double largest() {
    return Arrays.stream(distance).max().orElseThrow() * unit;
  }
}
