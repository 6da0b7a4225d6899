package dev.spectralbridges.engine.consensus;

import dev.spectralbridges.engine.graph.CellGraph;
import dev.spectralbridges.kernels.rows.Workers;

/** The cluster of each cell, and each cell's soft assignment. No cluster is without a cell. */
public final class Votes {
  private static final double BLEND = 0.25;

  private final int[] clusterOfCell;
  private final double[][] shares;

  Votes(int[] clusterOfCell, double[][] shares) {
    this.clusterOfCell = clusterOfCell;
    this.shares = shares;
  }

  /** Returns the votes of a single partition. */
  public static Votes unanimous(int[] clusterOfCell, int clusters) {
    double[][] shares = new double[clusterOfCell.length][clusters];
    for (int cell = 0; cell < shares.length; cell++) {
      shares[cell][clusterOfCell[cell]] = 1;
    }
    return new Votes(clusterOfCell, shares);
  }

  /**
   * Mixes each cell's shares with those of the cells that its bridges lead to, so that a cell on a
   * border is less sure than one deep inside a cluster even if all votes agree.
   */
  public Votes blended(CellGraph graph, Workers workers) {
    double[][] mixed = new double[shares.length][clusters()];
    workers.forEach(
        shares.length,
        cell -> {
          double[] chances = graph.transitions(cell);
          for (int other = 0; other < shares.length; other++) {
            double own = shares.length == 1 ? 1 : 1 - BLEND;
            double part = other == cell ? own : BLEND * chances[other];
            for (int cluster = 0; part > 1e-12 && cluster < clusters(); cluster++) {
              mixed[cell][cluster] += part * shares[other][cluster];
            }
          }
        });
    return new Votes(clusterOfCell, mixed);
  }

  public int clusters() {
    return shares[0].length;
  }

  public int cluster(int cell) {
    return clusterOfCell[cell];
  }

  /** Returns a cell's share of the votes for a cluster. A cell's shares add up to 1. */
  public double share(int cell, int cluster) {
    return shares[cell][cluster];
  }
}
