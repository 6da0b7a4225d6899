package dev.spectralbridges.engine.consensus;

import dev.spectralbridges.eigen.Eigenpairs;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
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

  private final Ballots ballots;
  private final int k;
  private final double[] weights;
  private final Verdict verdict;

  public Consensus(Ballots ballots, SplittableRandom random, Workers workers) {
    this(ballots, ballots.agreements(workers), STARTS, random, workers);
  }

  /** Lets each partition's vote count by a given weight, from 0 to 1. */
  public Consensus(
      Ballots ballots, double[] given, int starts, SplittableRandom random, Workers workers) {
    this.ballots = ballots;
    k = ballots.sample().clusters;
    weights = Arrays.stream(given).map(weight -> weight + LEAST_WEIGHT).toArray();
    double[][] axes = axes(workers);
    Points groups = Verdict.embed(axes, ballots.sample(), workers);
    verdict =
        new Verdict(
            axes, Tessellator.bestOf(starts, groups, k, random, workers).centres().values());
  }

  /** Returns the k leading right singular vectors of the one-hot labels B, found from BᵀB. */
  private double[][] axes(Workers workers) {
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    double[][] gram = new double[roots.length * k][roots.length * k];
    for (int t = 0; t < roots.length; t++) {
      for (int u = 0; u <= t; u++) {
        workers.checkpoint();
        double[][] overlap = ballots.overlap(t, u);
        for (int a = 0; a < k; a++) {
          for (int b = 0; b < k; b++) {
            gram[t * k + a][u * k + b] = roots[t] * roots[u] * overlap[a][b];
            gram[u * k + b][t * k + a] = gram[t * k + a][u * k + b];
          }
        }
      }
    }
    Eigenpairs pairs = SymmetricEigen.largest(gram, k);
    double[][] axes = new double[k][gram.length];
    for (int j = 0; j < k; j++) {
      double[] vector = pairs.vector(j);
      Arrays.setAll(axes[j], i -> roots[i / k] * vector[i]);
    }
    return axes;
  }

  /**
   * Gives each cell of the first partition the majority cluster of its points, and the mean of
   * their votes.
   */
  public Votes distil(Workers workers) {
    double[][][] tables = ballots.count(verdict);
    return new Votes(
        majorities(parts(tables[2 * weights.length])), shares(tables, weights, workers));
  }

  /** Returns the consensus cluster of each point of the ballots' sample. */
  public int[] labels(Workers workers) {
    return ballots.sample().ofPoints(verdict.clusterOfGroup(ballots.sample(), workers));
  }

  private static double[][] shares(double[][][] tables, double[] weights, Workers workers) {
    int k = tables[0].length;
    double[][] shares = new double[tables[weights.length].length][k];
    double allWeights = Arrays.stream(weights).sum();
    for (int t = 0; t < weights.length; t++) {
      double[][] votes = votes(tables[t]);
      double[][] parts = parts(tables[weights.length + t]);
      for (int cell = 0; cell < shares.length; cell++) {
        workers.checkpoint();
        for (int own = 0; own < k; own++) {
          double part = parts[cell][own] * weights[t] / allWeights;
          for (int cluster = 0; part > 0 && cluster < k; cluster++) {
            shares[cell][cluster] += part * votes[own][cluster];
          }
        }
      }
    }
    return shares;
  }

  /** Turns the masses in each row of a table into parts of the row's total. */
  private static double[][] parts(double[][] table) {
    for (double[] row : table) {
      double mass = Arrays.stream(row).sum();
      Arrays.setAll(row, label -> row[label] / mass);
    }
    return table;
  }

  /**
   * Returns how each cluster of a partition votes: for each consensus cluster by their Jaccard
   * overlap, and with the rest for all alike. So a partition that splits or merges a consensus
   * cluster casts doubt on it, which a vote for the largest overlap would hide.
   */
  private static double[][] votes(double[][] overlap) {
    int k = overlap.length;
    double[] sizes = new double[k];
    for (double[] row : overlap) {
      Arrays.setAll(sizes, cluster -> sizes[cluster] + row[cluster]);
    }
    for (double[] row : overlap) {
      double size = Arrays.stream(row).sum();
      Arrays.setAll(
          row,
          cluster -> row[cluster] > 0 ? row[cluster] / (size + sizes[cluster] - row[cluster]) : 0);
      double rest = Math.max(0, 1 - Arrays.stream(row).sum()) / k;
      Arrays.setAll(row, cluster -> row[cluster] + rest);
    }
    return overlap;
  }

  /** A cluster that wins no cell takes the one where it is strongest, from a cluster with more. */
  private int[] majorities(double[][] members) {
    int[] clusterOfCell = Arrays.stream(members).mapToInt(OrderStatistics::argmax).toArray();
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
        int taken = OrderStatistics.argmax(claims);
        cells[clusterOfCell[taken]]--;
        cells[cluster]++;
        clusterOfCell[taken] = cluster;
      }
    }
    return clusterOfCell;
  }
}
