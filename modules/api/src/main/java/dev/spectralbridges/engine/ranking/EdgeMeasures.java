package dev.spectralbridges.engine.ranking;

import dev.spectralbridges.engine.candidates.Candidate;
import dev.spectralbridges.engine.candidates.Pool;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.kernels.graph.SparseGraph;
import java.util.Arrays;

/** How much of the neighbour graph a partition cuts, and how thin the rows are where it does. */
final class EdgeMeasures {
  private final int[] rows;
  private final SparseGraph graph;

  /** Joins only rows that are each among the other's nearest few. */
  private final SparseGraph mutual;

  private final double[] degrees;
  private final double[] mutualDegrees;

  /** The logarithm of the room that each row has. */
  private final double[] rooms;

  EdgeMeasures(Pool pool) {
    NeighbourGraph neighbours = pool.graph;
    graph = neighbours.graph();
    mutual = neighbours.mutual();
    rows = pool.rows.chosen;
    degrees = Arrays.stream(rows).mapToDouble(graph::degree).toArray();
    mutualDegrees = Arrays.stream(rows).mapToDouble(mutual::degree).toArray();
    rooms =
        Arrays.stream(neighbours.spacings())
            .map(spacing -> pool.dimension * StrictMath.log(spacing + 1e-9))
            .toArray();
  }

  void add(Candidate candidate, double entropy, Measures to) {
    int[] labels = candidate.labels();
    int k = candidate.clusters();
    double[] leaving = new double[k];
    double[] volumes = new double[k];
    double[] leaks = new double[k];
    double[] mutualVolumes = new double[k];
    double[] inner = new double[k];
    double[] border = new double[k];
    for (int at = 0; at < rows.length; at++) {
      int own = labels[rows[at]];
      double out = leaving(graph, labels, rows[at]);
      leaving[own] += out;
      volumes[own] += degrees[at];
      leaks[own] += out > 0 ? leaving(mutual, labels, rows[at]) : 0;
      mutualVolumes[own] += mutualDegrees[at];
      inner[own] += degrees[at] * rooms[rows[at]];
      border[own] += out * rooms[rows[at]];
    }
    double volume = k * Measures.mean(volumes);
    double cut = k * Measures.mean(leaving) / volume;
    double chance = 0;
    for (int c = 0; c < k; c++) {
      double own = volumes[c] + 1e-9;
      chance += own / volume * own / volume;
      // A border that few edges cross counts as thin.
      border[c] = (border[c] - leaving[c] * inner[c] / own + 2) / (leaving[c] + 1);
      leaving[c] = (leaving[c] + 1e-9) / own;
      leaks[c] = (leaks[c] + 1e-9) / (mutualVolumes[c] + 1e-9);
    }
    to.add(cut, 1 - cut - chance, Measures.least(border), Measures.mean(border));
    to.addLogs(
        cut / entropy, cut / (1 - chance + 1e-9), Measures.mean(leaving), Measures.most(leaving));
    to.addLogs(
        Measures.mean(leaks),
        Measures.most(leaks),
        Measures.median(leaks),
        Measures.median(leaving));
  }

  private static double leaving(SparseGraph graph, int[] labels, int row) {
    float sum = 0;
    for (int edge = graph.start(row), end = graph.start(row + 1), own = labels[row];
        edge < end;
        edge++) {
      // A branch here would be mispredicted wherever many edges are cut.
      sum += graph.weight(edge) * Math.min(1, labels[graph.target(edge)] ^ own);
    }
    return sum;
  }
}
