package dev.spectralbridges.graph;

import dev.spectralbridges.data.internal.PairCounts;
import dev.spectralbridges.kernels.Points;
import dev.spectralbridges.kernels.Workers;
import java.util.Arrays;

/**
 * Several partitions of the same points into k clusters, in order of scale.
 *
 * <p>Points that every partition treats alike form one group. There are few groups, so all that
 * follows works on them and not on the points.
 */
public final class Partitions {
  /** A partition is judged against this many on each side of it in scale. */
  private static final int NEIGHBOURS = 2;

  final int clusters;
  final int[] groupOfPoint;
  final double[] masses;

  /** The cluster of each group in each partition. */
  final int[][] labels;

  /** Partition t puts a point in {@code clusterOfCell[t][cellOfPoint[t][point]]}. */
  public Partitions(
      Points points, int[][] cellOfPoint, int[][] clusterOfCell, int clusters, Workers workers) {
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

  /**
   * Returns each partition's mean adjusted Rand index, at least 0, with its neighbours in scale.
   */
  public double[] agreements(Workers workers) {
    double[] sums = new double[labels.length];
    int[] counts = new int[labels.length];
    for (int t = 0; t < labels.length; t++) {
      workers.checkpoint();
      for (int other = Math.max(0, t - NEIGHBOURS); other < t; other++) {
        double index = Math.max(0, adjustedRand(overlap(labels[t], labels[other])));
        sums[t] += index;
        sums[other] += index;
        counts[t]++;
        counts[other]++;
      }
    }
    Arrays.setAll(sums, t -> counts[t] == 0 ? 1 : sums[t] / counts[t]);
    return sums;
  }

  /** Returns the mass in each pair of clusters of two labellings of the groups. */
  double[][] overlap(int[] first, int[] second) {
    double[][] table = new double[clusters][clusters];
    for (int group = 0; group < masses.length; group++) {
      table[first[group]][second[group]] += masses[group];
    }
    return table;
  }

  /** Pairs are counted as squares of masses, so the unit of the weights does not matter. */
  private static double adjustedRand(double[][] table) {
    double[] rows = new double[table.length];
    double[] columns = new double[table.length];
    double both = 0;
    double total = 0;
    for (int a = 0; a < table.length; a++) {
      both += squares(table[a]);
      for (int b = 0; b < table.length; b++) {
        rows[a] += table[a][b];
        columns[b] += table[a][b];
      }
      total += rows[a];
    }
    return PairCounts.adjustedRand(both, squares(rows), squares(columns), total * total);
  }

  private static double squares(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value * value;
    }
    return sum;
  }
}
