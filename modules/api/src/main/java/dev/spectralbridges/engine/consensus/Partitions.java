package dev.spectralbridges.engine.consensus;

import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Several partitions of the same points into k clusters, in order of scale.
 *
 * <p>Points that every partition treats alike form one group. There are few groups, so all that
 * follows works on them and not on the points.
 */
public final class Partitions implements Ballots {
  private final Points points;
  private final int[] firstCellOfPoint;
  private final int firstCells;
  private final Workers workers;

  final int clusters;
  private final int[] groupOfPoint;
  final double[] masses;

  /** The cluster of each group in each partition. */
  final int[][] labels;

  /** Partition t puts a point in the cluster {@code clusterOfCell[t]} of its cell. */
  public Partitions(
      Points points,
      List<Tessellation> tessellations,
      int[][] clusterOfCell,
      int clusters,
      Workers workers) {
    this(
        points,
        tessellations.stream().map(Tessellation::cellOfPoint).toArray(int[][]::new),
        clusterOfCell,
        clusters,
        workers);
  }

  /** Takes the cluster of each point in each partition. */
  public static Partitions ofLabels(
      Points points, List<int[]> labels, int clusters, Workers workers) {
    int[][] same = new int[labels.size()][];
    Arrays.fill(same, IntStream.range(0, clusters).toArray());
    return new Partitions(points, labels.toArray(int[][]::new), same, clusters, workers);
  }

  private Partitions(
      Points points, int[][] cellOfPoint, int[][] clusterOfCell, int clusters, Workers workers) {
    this.points = points;
    this.workers = workers;
    firstCellOfPoint = cellOfPoint[0];
    firstCells = clusterOfCell[0].length;
    this.clusters = clusters;
    groupOfPoint = new int[points.count()];
    int groups = 1;
    for (int t = 0; t < cellOfPoint.length; t++) {
      workers.checkpoint();
      groups = split(groups, cellOfPoint[t], clusterOfCell[t]);
    }
    masses = new double[groups];
    int[] example = new int[groups];
    for (int point = 0; point < groupOfPoint.length; point++) {
      masses[groupOfPoint[point]] += points.weight(point);
      example[groupOfPoint[point]] = point;
    }
    labels = new int[cellOfPoint.length][groups];
    for (int t = 0; t < labels.length; t++) {
      for (int group = 0; group < groups; group++) {
        labels[t][group] = clusterOfCell[t][cellOfPoint[t][example[group]]];
      }
    }
  }

  /** Splits the groups by one more partition. Each old group keeps a short list of its parts. */
  private int split(int groups, int[] cellOfPoint, int[] clusterOfCell) {
    int room = (int) Math.min(groupOfPoint.length, (long) groups * clusters);
    int[] firstPart = new int[groups];
    Arrays.fill(firstPart, -1);
    int[] nextPart = new int[room];
    int[] clusterOfPart = new int[room];
    int parts = 0;
    for (int point = 0; point < groupOfPoint.length; point++) {
      int group = groupOfPoint[point];
      int cluster = clusterOfCell[cellOfPoint[point]];
      int part = firstPart[group];
      while (part >= 0 && clusterOfPart[part] != cluster) {
        part = nextPart[part];
      }
      if (part < 0) {
        part = parts++;
        clusterOfPart[part] = cluster;
        nextPart[part] = firstPart[group];
        firstPart[group] = part;
      }
      groupOfPoint[point] = part;
    }
    return parts;
  }

  @Override
  public double[][] overlap(int t, int earlier) {
    return overlap(labels[t], labels[earlier]);
  }

  @Override
  public Partitions sample() {
    return this;
  }

  @Override
  public double[][][] count(Verdict verdict) {
    int[] clusterOfGroup = verdict.clusterOfGroup(this, workers);
    int size = labels.length;
    double[][][] tables = new double[2 * size + 1][][];
    for (int t = 0; t < size; t++) {
      workers.checkpoint();
      tables[t] = overlap(labels[t], clusterOfGroup);
      tables[size + t] = byCell(labels[t]);
    }
    tables[2 * size] = byCell(clusterOfGroup);
    return tables;
  }

  private double[][] byCell(int[] labelOfGroup) {
    double[][] table = new double[firstCells][clusters];
    for (int point = 0; point < firstCellOfPoint.length; point++) {
      table[firstCellOfPoint[point]][labelOfGroup[groupOfPoint[point]]] += points.weight(point);
    }
    return table;
  }

  int[] ofPoints(int[] labelOfGroup) {
    return Arrays.stream(groupOfPoint).map(group -> labelOfGroup[group]).toArray();
  }

  /** Returns the mass in each pair of clusters of two labellings of the groups. */
  private double[][] overlap(int[] one, int[] other) {
    double[][] table = new double[clusters][clusters];
    for (int group = 0; group < masses.length; group++) {
      table[one[group]][other[group]] += masses[group];
    }
    return table;
  }
}
