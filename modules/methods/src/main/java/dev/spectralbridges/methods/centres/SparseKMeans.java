package dev.spectralbridges.methods.centres;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.features.SparseMap;
import dev.spectralbridges.fitting.Session;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** k-means on rows that stay sparse: greedy k-means++, then Lloyd's iterations. */
public final class SparseKMeans {
  private final Session session;
  private final Matrix matrix;
  private final SparseMap map;
  private final int k;
  private final int iterations;

  public SparseKMeans(Session session, int k, int iterations) {
    this.session = session;
    this.k = k;
    this.iterations = iterations;
    matrix = session.matrix();
    double values = (double) Math.max(k, candidates()) * matrix.columns();
    Memory.requireHeap(
        (session.workers().threads() + 1)
            * (16 * values + (16.0 + 8 * candidates()) * matrix.rows()),
        "k-means with " + k + " clusters of " + matrix.columns() + " columns");
    Checks.option(values < Integer.MAX_VALUE - 8, "clusters", k, "fewer for this many columns");
    map = session.sparseMap();
  }

  private int candidates() {
    return 2 + (int) Math.log(k);
  }

  public Solution bestOf(int starts) {
    return Solution.bestOf(starts, session, random -> refine(valuesOf(seeds(random))));
  }

  /** Starts from centres in the caller's columns and units. */
  public Solution from(double[][] centres) {
    float[] values = new float[k * map.columns()];
    for (int c = 0; c < k; c++) {
      place(map.new Row().load(centres[c]), values, c);
    }
    return Solution.bestOf(1, session, random -> refine(values));
  }

  private int[] seeds(SplittableRandom random) {
    int n = matrix.rows();
    int[] seeds = new int[k];
    double[] nearest = new double[n];
    Arrays.fill(nearest, 1);
    for (int c = 0; c < k; c++) {
      double[] sums = new double[n];
      double total = 0;
      for (int row = 0; row < n; row++) {
        total += session.weight(row) * nearest[row];
        sums[row] = total;
      }
      Checks.enoughDistinct(k, total > 0 ? k : c);
      int[] tried = new int[c == 0 ? 1 : candidates()];
      Arrays.setAll(tried, i -> firstAbove(sums, random.nextDouble(sums[n - 1])));
      double[][] trials = distancesTo(tried);
      double[] before = nearest;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < tried.length; i++) {
        double potential = 0;
        for (int row = 0; c > 0 && row < n; row++) {
          trials[i][row] = Math.min(trials[i][row], before[row]);
          potential += session.weight(row) * trials[i][row];
        }
        if (potential < least) {
          least = potential;
          seeds[c] = tried[i];
          nearest = trials[i];
        }
      }
    }
    return seeds;
  }

  private static int firstAbove(double[] rising, double value) {
    int low = 0;
    for (int high = rising.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (rising[middle] > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private double[][] distancesTo(int[] rows) {
    SparseSites sites = new SparseSites(map, valuesOf(rows));
    double[][] all = new double[rows.length][matrix.rows()];
    map.mapAll(
        matrix,
        session.workers(),
        () -> {
          double[] distances = new double[rows.length];
          return row -> {
            sites.distances(row, distances);
            for (int i = 0; i < rows.length; i++) {
              all[i][row.index] = distances[i];
            }
          };
        });
    return all;
  }

  private float[] valuesOf(int[] rows) {
    float[] values = new float[rows.length * map.columns()];
    for (int c = 0; c < rows.length; c++) {
      place(map.new Row().load(matrix, rows[c]), values, c);
    }
    return values;
  }

  private void place(SparseMap.Row row, float[] values, int site) {
    int count = values.length / map.columns();
    for (int j = 0; j < map.columns(); j++) {
      values[j * count + site] = 0;
    }
    for (int i = 0; i < row.count; i++) {
      values[row.columns[i] * count + site] = row.values[i];
    }
  }

  private Solution refine(float[] seeds) {
    int[] siteOfRow = new int[matrix.rows()];
    double[] distances = new double[matrix.rows()];
    SparseSites sites = assignToFullClusters(seeds, siteOfRow, distances);
    int done = 0;
    for (int[] before = new int[0];
        done < iterations && !Arrays.equals(before, siteOfRow);
        done++) {
      before = siteOfRow.clone();
      sites = assignToFullClusters(means(siteOfRow), siteOfRow, distances);
    }
    double inertia = 0;
    for (int row = 0; row < distances.length; row++) {
      inertia += session.weight(row) * distances[row];
    }
    SparseSites last = sites;
    return new Solution(
        last,
        () -> IntStream.range(0, k).mapToObj(last::restore).toArray(double[][]::new),
        siteOfRow,
        inertia * map.step() * map.step() * session.weightUnit(),
        done);
  }

  /** Each round moves an empty centre onto the farthest row, which lowers the inertia. */
  private SparseSites assignToFullClusters(float[] values, int[] siteOfRow, double[] distances) {
    while (true) {
      SparseSites sites = new SparseSites(map, values);
      map.mapAll(
          matrix,
          session.workers(),
          () -> {
            double[] toSites = new double[k];
            return row -> {
              siteOfRow[row.index] = sites.distances(row, toSites);
              distances[row.index] = toSites[siteOfRow[row.index]];
            };
          });
      boolean[] full = new boolean[k];
      int farthest = -1;
      for (int row = 0; row < siteOfRow.length; row++) {
        if (session.weight(row) > 0) {
          full[siteOfRow[row]] = true;
          farthest = farthest < 0 || distances[row] > distances[farthest] ? row : farthest;
        }
      }
      int[] empty = IntStream.range(0, k).filter(site -> !full[site]).toArray();
      if (empty.length == 0) {
        return sites;
      }
      Checks.enoughDistinct(k, distances[farthest] > 0 ? k : k - empty.length);
      place(map.new Row().load(matrix, farthest), values, empty[0]);
    }
  }

  private float[] means(int[] siteOfRow) {
    double[] sums = new double[k * map.columns()];
    double[] masses = new double[k];
    SparseMap.Row row = map.new Row();
    for (int r = 0; r < siteOfRow.length; r++) {
      session.workers().checkpoint();
      row.load(matrix, r);
      masses[siteOfRow[r]] += session.weight(r);
      for (int i = 0; i < row.count; i++) {
        sums[row.columns[i] * k + siteOfRow[r]] += session.weight(r) * row.values[i];
      }
    }
    float[] means = new float[sums.length];
    for (int at = 0; at < sums.length; at += k) {
      for (int site = 0; site < k; site++) {
        means[at + site] = (float) (sums[at + site] / masses[site]);
      }
    }
    return means;
  }
}
