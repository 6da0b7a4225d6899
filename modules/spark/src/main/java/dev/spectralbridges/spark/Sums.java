package dev.spectralbridges.spark;

import dev.spectralbridges.engine.consensus.Partitions;
import dev.spectralbridges.engine.consensus.Verdict;
import dev.spectralbridges.kernels.cells.BridgeAffinity;
import dev.spectralbridges.kernels.cells.BridgeSums;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What executors compute for a block, each by the kernel that a local fit uses. */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
final class Sums {
  private Sums() {}

  /** A task has one core, and so starts no thread. */
  static Workers alone() {
    return new Workers(1, null);
  }

  /** The centres of a tessellation, as they travel. */
  record Cells(int columns, float[] centres) implements Serializable {
    static Cells of(Centres centres) {
      return new Cells(centres.columns(), centres.values());
    }

    Tessellation fill(Points points) {
      return Tessellation.of(points, new Centres(centres, columns), alone());
    }

    int count() {
      return centres.length / columns;
    }
  }

  /** A sum over the rows of positive weight. */
  interface Learning<T> extends TreeAggregation.Sum<Block, T> {
    T over(Points points);

    @Override
    default @Nullable T of(Block block) {
      Points points = block.points().withPositiveWeight();
      return points.count() == 0 ? null : over(points);
    }
  }

  private static double[][] addTables(double[][] first, double[][] second) {
    for (int row = 0; row < first.length; row++) {
      for (int j = 0; j < first[row].length; j++) {
        first[row][j] += second[row][j];
      }
    }
    return first;
  }

  record Distinct(int enough) implements Learning<long[]> {
    @Override
    public long[] over(Points points) {
      return points.fingerprints(enough, alone()).stream().mapToLong(Long::longValue).toArray();
    }

    @Override
    public long[] add(long[] first, long[] second) {
      return LongStream.concat(Arrays.stream(first), Arrays.stream(second))
          .distinct()
          .limit(enough)
          .toArray();
    }

    @Override
    public double bytes() {
      return 8.0 * enough;
    }
  }

  record Means(Cells cells) implements Learning<double[][]> {
    @Override
    public double[][] over(Points points) {
      return cells.fill(points).sums(points, alone());
    }

    @Override
    public double[][] add(double[][] first, double[][] second) {
      return addTables(first, second);
    }

    @Override
    public double bytes() {
      return 8.0 * cells.count() * (cells.columns() + 1);
    }
  }

  record Farthest(Cells cells, int count) implements Learning<float[]> {
    @Override
    public float[] over(Points points) {
      return cells.fill(points).farthest(points, count, alone());
    }

    @Override
    public float[] add(float[] first, float[] second) {
      float[] both = Arrays.copyOf(first, first.length + second.length);
      System.arraycopy(second, 0, both, first.length, second.length);
      return both.length == 0 ? both : over(Points.of(both, cells.columns()));
    }

    @Override
    public double bytes() {
      return 4.0 * count * cells.columns();
    }
  }

  record Bridges(Cells cells, double power) implements Learning<BridgeSums> {
    @Override
    public BridgeSums over(Points points) {
      return BridgeAffinity.sums(points, cells.fill(points), power, alone());
    }

    @Override
    public BridgeSums add(BridgeSums first, BridgeSums second) {
      return first.add(second);
    }

    @Override
    public double bytes() {
      return 8.0 * cells.count() * cells.count();
    }
  }

  /**
   * The tables of a consensus: those of {@link Partitions#count} for a verdict, and without one the
   * overlap of each partition t with each u ≤ t, at t·(t + 1)/2 + u.
   */
  record Counts(Cells[] cells, int[][] clusterOfCell, int clusters, @Nullable Verdict verdict)
      implements Learning<double[][][]> {
    Partitions partitions(Points points) {
      List<Tessellation> filled = Arrays.stream(cells).map(each -> each.fill(points)).toList();
      return new Partitions(points, filled, clusterOfCell, clusters, alone());
    }

    @Override
    public double[][][] over(Points points) {
      Partitions partitions = partitions(points);
      if (verdict != null) {
        return partitions.count(verdict);
      }
      List<double[][]> overlaps = new ArrayList<>();
      for (int t = 0; t < cells.length; t++) {
        for (int u = 0; u <= t; u++) {
          overlaps.add(partitions.overlap(t, u));
        }
      }
      return overlaps.toArray(double[][][]::new);
    }

    @Override
    public double[][][] add(double[][][] first, double[][][] second) {
      Arrays.setAll(first, table -> addTables(first[table], second[table]));
      return first;
    }

    @Override
    public double bytes() {
      double columns = (cells.length + 1.0) * clusters;
      return 8
          * columns
          * (verdict == null ? 0.5 * cells.length * clusters : cells[0].count() + clusters);
    }
  }

  record Survey(Cells cells) implements TreeAggregation.Sum<Block, CellSurvey> {
    @Override
    public CellSurvey of(Block block) {
      return CellSurvey.of(block.points(), cells.fill(block.points()), alone());
    }

    @Override
    public CellSurvey add(CellSurvey first, CellSurvey second) {
      return first.add(second);
    }

    @Override
    public double bytes() {
      return 16.0 * cells.count();
    }
  }
}
