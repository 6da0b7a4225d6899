package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.engine.sample.Isolation;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.kernels.graph.MergeTree;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Single linkage that cuts off no strays: the longest edges that have enough rows on both sides.
 */
final class Gaps implements Generator {
  private final MergeTree tree;
  private final double[] copies;
  private final double share;

  /** A side must have this share of an average cluster's rows, where the tree allows that. */
  Gaps(NeighbourGraph graph, double share) {
    this.share = share;
    tree = graph.tree();
    copies = tree.totals(graph.sample().relativeCopies());
  }

  @Override
  public Optional<int[]> partition(int k) {
    double least = Math.max(Isolation.LEAST_ROWS, share * copies[copies.length - 1] / k);
    int[] splits = tree.splits(copies, least);
    while (splits.length < k - 1) {
      least = Math.min(least - 1, least / 2);
      splits = tree.splits(copies, least);
    }
    return Optional.of(tree.cut(Arrays.copyOf(splits, k - 1)));
  }

  @Override
  public IntStream favourites() {
    int[] splits = tree.splits(copies, Isolation.LEAST_ROWS);
    return Generator.steepest(splits.length, at -> tree.height(splits[at]), 1);
  }
}
