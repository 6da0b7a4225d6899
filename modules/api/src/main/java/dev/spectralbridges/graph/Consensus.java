package dev.spectralbridges.graph;

import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.KMeans;
import dev.spectralbridges.kernels.Points;
import dev.spectralbridges.kernels.Tessellation;
import dev.spectralbridges.kernels.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Combines partitions into one, and hands it to the cells of a single tessellation.
 *
 * <p>A partition's vote counts by its agreement with its neighbours in scale. At a scale that does
 * not suit the data the cuts fall by chance, and so those partitions are silenced.
 */
public final class Consensus {
  /** Keeps every partition in the matrix, so that its rank is at least k. */
  private static final double LEAST_WEIGHT = 1e-3;

  private static final int STARTS = 10;

  private final Partitions partitions;
  private final int k;
  private final double[] weights;
  private final int[] clusterOfGroup;

  public Consensus(Partitions partitions, SplittableRandom random, Workers workers) {
    this.partitions = partitions;
    k = partitions.clusters;
    weights = partitions.agreements(workers);
    Arrays.setAll(weights, t -> weights[t] + LEAST_WEIGHT);
    Points groups = Points.of(embed(workers), k).weighted(partitions.masses);
    clusterOfGroup = KMeans.bestOf(STARTS, groups, k, random, workers).cellOfPoint();
  }

  /** Projects the one-hot labels B on their k leading right singular vectors, found from BᵀB. */
  private float[] embed(Workers workers) {
    int[][] labels = partitions.labels;
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    double[][] gram = new double[labels.length * k][labels.length * k];
    for (int t = 0; t < labels.length; t++) {
      for (int u = 0; u <= t; u++) {
        workers.checkpoint();
        double[][] overlap = partitions.overlap(labels[t], labels[u]);
        for (int a = 0; a < k; a++) {
          for (int b = 0; b < k; b++) {
            gram[t * k + a][u * k + b] = roots[t] * roots[u] * overlap[a][b];
            gram[u * k + b][t * k + a] = gram[t * k + a][u * k + b];
          }
        }
      }
    }
    Eigenpairs pairs = SymmetricEigen.largest(gram, k);
    float[] rows = new float[Math.multiplyExact(partitions.masses.length, k)];
    double[] row = new double[k];
    for (int group = 0; group < partitions.masses.length; group++) {
      workers.checkpoint();
      for (int j = 0; j < k; j++) {
        double[] vector = pairs.vector(j);
        row[j] = 0;
        for (int t = 0; t < labels.length; t++) {
          row[j] += roots[t] * vector[t * k + labels[t][group]];
        }
      }
      Embedding.storeUnit(row, rows, group * k);
    }
    return rows;
  }

  /** Gives each cell the majority cluster of its points, and the mean of their votes. */
  public Votes distil(Points points, Tessellation tessellation, Workers workers) {
    double[] masses = tessellation.masses(points);
    int[] cellOfPoint = tessellation.cellOfPoint();
    double[][] shares = new double[tessellation.cells()][k];
    double allWeights = Arrays.stream(weights).sum();
    for (int t = 0; t < weights.length; t++) {
      double[][] ballots = ballots(partitions.labels[t]);
      double[][] parts = parts(points, cellOfPoint, masses, partitions.labels[t]);
      for (int cell = 0; cell < shares.length; cell++) {
        workers.checkpoint();
        for (int own = 0; own < k; own++) {
          double part = parts[cell][own] * weights[t] / allWeights;
          for (int cluster = 0; part > 0 && cluster < k; cluster++) {
            shares[cell][cluster] += part * ballots[own][cluster];
          }
        }
      }
    }
    return new Votes(majorities(parts(points, cellOfPoint, masses, clusterOfGroup)), shares);
  }

  /** Returns the part of each cell's mass that has each label. */
  private double[][] parts(Points points, int[] cellOfPoint, double[] masses, int[] labelOfGroup) {
    double[][] parts = new double[masses.length][k];
    for (int point = 0; point < cellOfPoint.length; point++) {
      int cell = cellOfPoint[point];
      parts[cell][labelOfGroup[partitions.groupOfPoint[point]]] +=
          points.weight(point) / masses[cell];
    }
    return parts;
  }

  /**
   * Returns how each cluster of a partition votes: for each consensus cluster by their Jaccard
   * overlap, and with the rest for all alike. So a partition that splits or merges a consensus
   * cluster casts doubt on it, which a vote for the largest overlap would hide.
   */
  private double[][] ballots(int[] labels) {
    double[][] overlap = partitions.overlap(labels, clusterOfGroup);
    double[] sizes = new double[k];
    for (double[] row : overlap) {
      Arrays.setAll(sizes, cluster -> sizes[cluster] + row[cluster]);
    }
    for (double[] row : overlap) {
      double size = Arrays.stream(row).sum();
      Arrays.setAll(row, cluster -> row[cluster] / (size + sizes[cluster] - row[cluster]));
      double rest = Math.max(0, 1 - Arrays.stream(row).sum()) / k;
      Arrays.setAll(row, cluster -> row[cluster] + rest);
    }
    return overlap;
  }

  /** A cluster that wins no cell takes the one where it is strongest, from a cluster with more. */
  private int[] majorities(double[][] members) {
    int[] clusterOfCell = Arrays.stream(members).mapToInt(Consensus::argmax).toArray();
    int[] cells = new int[k];
    for (int cluster : clusterOfCell) {
      cells[cluster]++;
    }
    for (int cluster = 0; cluster < k; cluster++) {
      if (cells[cluster] == 0) {
        double[] claims = new double[members.length];
        for (int cell = 0; cell < claims.length; cell++) {
          claims[cell] = cells[clusterOfCell[cell]] > 1 ? members[cell][cluster] : -1;
        }
        int taken = argmax(claims);
        cells[clusterOfCell[taken]]--;
        cells[cluster]++;
        clusterOfCell[taken] = cluster;
      }
    }
    return clusterOfCell;
  }

  private static int argmax(double[] values) {
    int best = 0;
    for (int i = 1; i < values.length; i++) {
      best = values[i] > values[best] ? i : best;
    }
    return best;
  }
}
