package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.graph.Chain;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cuts of Ward's tree of some cells, or of average linkage on the squared distances of their rows.
 */
final class Linkage implements Generator {
  private final int[] cellOfRow;
  private final MergeTree tree;

  Linkage(Points points, Tessellation cells, boolean ward, Workers workers) {
    cellOfRow = cells.cellOfPoint();
    int m = cells.cells();
    double[] masses = cells.masses(points);
    float[] spreads = new float[m];
    if (!ward && m < points.count()) {
      cells.forEachDistance(
          points,
          workers,
          (row, square) ->
              spreads[cellOfRow[row]] +=
                  (float) (square * points.weight(row) / masses[cellOfRow[row]]));
    }
    int[][] ends = new int[2][m - 1];
    double[] heights = new double[m - 1];
    Chain.merge(
        new Table(cells.centres(), masses, spreads, ward),
        m,
        (gone, kept, height) -> {
          // Every cell but the last goes once.
          ends[0][gone] = gone;
          ends[1][gone] = kept;
          heights[gone] = height;
        });
    tree = MergeTree.of(ends[0], ends[1], heights);
  }

  @Override
  public Optional<int[]> partition(int k) {
    return k > tree.rows()
        ? Optional.empty()
        : Optional.of(Grouping.compose(cellOfRow, tree.groups(k)));
  }

  @Override
  public IntStream favourites() {
    return Generator.steepest(tree.rows() / 2, split -> tree.height(tree.rows() - 2 - split), 1);
  }

  /** The distances between the clusters that are left, kept by Lance and Williams's formula. */
  private static final class Table implements Chain.Clusters {
    private final float[][] distances;
    private final float[] masses;
    private final boolean ward;

    /** The first so many places hold the clusters that are left. */
    private final int[] left;

    private int count;

    Table(Centres centres, double[] ofCells, float[] spreads, boolean ward) {
      this.ward = ward;
      count = centres.count();
      left = IntStream.range(0, count).toArray();
      masses = new float[count];
      for (int cell = 0; cell < count; cell++) {
        masses[cell] = (float) (ofCells[cell] + 1e-15);
      }
      distances = new float[count][];
      for (int a = 0; a < count; a++) {
        float[] row = centres.newDistances();
        centres.distances(centres.values(), a * centres.columns(), row, 0);
        for (int b = 0; b < count; b++) {
          row[b] =
              ward
                  ? row[b] * (masses[a] * masses[b] / (masses[a] + masses[b]))
                  : row[b] + (spreads[a] + spreads[b]);
        }
        row[a] = Float.POSITIVE_INFINITY;
        distances[a] = row;
      }
    }

    @Override
    public int nearest(int cluster, int preferred) {
      float[] row = distances[cluster];
      int best = preferred >= 0 ? preferred : left[left[0] == cluster ? 1 : 0];
      float least = row[best];
      for (int at = 0; at < count; at++) {
        if (row[left[at]] < least) {
          best = left[at];
          least = row[best];
        }
      }
      return best;
    }

    @Override
    public double merge(int gone, int kept) {
      float[] from = distances[gone];
      float[] to = distances[kept];
      float height = to[gone];
      int place = Arrays.binarySearch(left, 0, count, gone);
      System.arraycopy(left, place + 1, left, place, --count - place);
      float a = masses[gone];
      float b = masses[kept];
      for (int at = 0; at < count; at++) {
        int other = left[at];
        float c = ward ? masses[other] : 0;
        to[other] = ((a + c) * from[other] + (b + c) * to[other] - c * height) / (a + b + c);
        distances[other][kept] = to[other];
      }
      masses[kept] += a;
      return height;
    }
  }
}
