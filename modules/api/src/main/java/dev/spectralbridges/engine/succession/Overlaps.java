package dev.spectralbridges.engine.succession;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.kernels.rows.Matching;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rows that each cluster of a fit shares with each cluster of an earlier model. */
final class Overlaps {
  /** Hears of a pair, with its rows as a share of the cluster's, and of the earlier one's. */
  interface Listener {
    void accept(int cluster, int old, double ofCluster, double ofOld);
  }

  private final int[] oldNumbers;
  private final int[][] shared;
  private final double[] sizes;
  private final double[] oldSizes;

  /** Takes each row's cluster and earlier number, either of which may be −1. */
  Overlaps(int[] labels, int clusters, int[] before, int[] oldNumbers) {
    this.oldNumbers = oldNumbers;
    int[] placeOfNumber = new int[Arrays.stream(oldNumbers).max().orElse(0) + 1];
    IntStream.range(0, oldNumbers.length).forEach(at -> placeOfNumber[oldNumbers[at]] = at);
    Memory.requireHeap(4.0 * clusters * oldNumbers.length, "matching the clusters of two models");
    shared = new int[clusters][oldNumbers.length];
    sizes = new double[clusters];
    oldSizes = new double[oldNumbers.length];
    for (int row = 0; row < labels.length; row++) {
      if (labels[row] >= 0) {
        sizes[labels[row]]++;
        if (before[row] >= 0) {
          shared[labels[row]][placeOfNumber[before[row]]]++;
          oldSizes[placeOfNumber[before[row]]]++;
        }
      }
    }
  }

  void forEach(Listener listener) {
    for (int cluster = 0; cluster < shared.length; cluster++) {
      for (int old = 0; old < oldNumbers.length; old++) {
        int rows = shared[cluster][old];
        if (rows > 0) {
          listener.accept(cluster, oldNumbers[old], rows / sizes[cluster], rows / oldSizes[old]);
        }
      }
    }
  }

  /** Returns each cluster's earlier number, or −1, among pairs that have this share of its rows. */
  int[] match(double least) {
    int olds = oldNumbers.length;
    int[] pairs =
        IntStream.range(0, shared.length * olds)
            .filter(pair -> shared[pair / olds][pair % olds] > least * sizes[pair / olds])
            .toArray();
    Matching matching =
        new Matching(
            shared.length,
            Math.max(shared.length, olds),
            Arrays.stream(pairs).map(pair -> pair / olds).toArray(),
            Arrays.stream(pairs).map(pair -> pair % olds).toArray(),
            Arrays.stream(pairs).mapToDouble(pair -> shared[pair / olds][pair % olds]).toArray());
    matching.heaviest();
    int[] numbers = new int[shared.length];
    Arrays.fill(numbers, -1);
    IntStream.range(0, olds)
        .filter(old -> matching.partner(old) >= 0)
        .forEach(old -> numbers[matching.partner(old)] = oldNumbers[old]);
    return numbers;
  }
}
