package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.consensus.Consensus;
import dev.spectralbridges.engine.consensus.Partitions;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.kernels.graph.Communities;
import dev.spectralbridges.kernels.graph.SparseGraph;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Candidates that are the consensus of others. Such a one can be better than any of its members.
 */
record Blends(Coordinates rows, SparseGraph graph, int k, long seed) {
  /** A member counts 1 / e as much as the best if it lacks this share more of a modularity of 1. */
  private static final double TOLERANCE = 0.04;

  /** Lets each member count by its agreement with those of similar scale. */
  int[] byAgreement(List<int[]> members) {
    Partitions partitions = Partitions.ofLabels(rows.all, members, k, rows.workers);
    return consensus(partitions, partitions.agreements(rows.workers));
  }

  int[] byModularity(List<int[]> members) {
    double[] lacks =
        members.stream()
            .mapToDouble(labels -> 1 - Communities.modularity(graph, labels, k))
            .toArray();
    double least = Arrays.stream(lacks).min().orElseThrow();
    double[] weights =
        Arrays.stream(lacks).map(lack -> StrictMath.exp((1 - lack / least) / TOLERANCE)).toArray();
    int[] labels = consensus(Partitions.ofLabels(rows.all, members, k, rows.workers), weights);
    Communities.polish(graph, labels, GraphCuts.POLISH, new SplittableRandom(seed), rows.workers);
    return labels;
  }

  private int[] consensus(Partitions partitions, double[] weights) {
    try (Track _ = rows.monitor.track(0).enter(Stage.CONSENSUS)) {
      return new Consensus(partitions, weights, 2, new SplittableRandom(seed), rows.workers)
          .labels(rows.workers);
    }
  }
}
