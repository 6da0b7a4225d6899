package dev.spectralbridges.graph;

/** The cluster of each cell, and each cell's soft assignment. No cluster is without a cell. */
public final class Votes {
  private final int[] clusterOfCell;
  private final double[][] shares;

  public Votes(int[] clusterOfCell, double[][] shares) {
    this.clusterOfCell = clusterOfCell;
    this.shares = shares;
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
