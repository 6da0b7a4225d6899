package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.rows.Decay;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A spanning tree whose splits are ordered by prominence: how far the lesser of the two peaks of
 * density rises above the saddle between them. That is its excess mass (Stuetzle and Nugent, 2010),
 * over what chance gives a peak of its size.
 */
public final class DensityTree implements Generator {
  /** Chance gives a peak of s rows an excess in proportion to s + this × √s. */
  private static final double CHANCE = 6;

  public final MergeTree tree;

  /** The logarithm of the room that a row has at the height of each merge. */
  public final double[] rooms;

  /** The same for each row, at the height at which it joins. */
  public final double[] roomOfRow;

  /** The merges that have a few rows on both sides, the most prominent first. */
  public final int[] splits;

  /** For each merge. */
  public final double[] prominences;

  /** The densest row under each node. */
  public final int[] peaks;

  DensityTree(MergeTree tree, double dimension) {
    this.tree = tree;
    int n = tree.rows();
    rooms = new double[n - 1];
    Arrays.setAll(rooms, merge -> dimension * StrictMath.log(tree.height(merge) + 1e-9));
    roomOfRow = new double[n];
    prominences = new double[n - 1];
    peaks = IntStream.range(0, 2 * n - 1).toArray();
    // The rows that each merge would have if all were as thin as at its own height.
    double[] floors = new double[n - 1];
    for (int merge = 0; merge < n - 1; merge++) {
      prominences[merge] = 1;
      for (int part : new int[] {tree.left(merge), tree.right(merge)}) {
        double floor = part < n ? 1 : floors[part - n] * Decay.of(rooms[merge] - rooms[part - n]);
        int size = tree.size(part);
        floors[merge] += floor;
        prominences[merge] =
            Math.min(prominences[merge], (size - floor) / (size + CHANCE * Math.sqrt(size)));
        if (part < n) {
          roomOfRow[part] = rooms[merge];
        }
      }
      int left = peaks[tree.left(merge)];
      int right = peaks[tree.right(merge)];
      peaks[n + merge] = roomOfRow[left] <= roomOfRow[right] ? left : right;
    }
    int[] all = IntStream.range(0, n - 1).filter(merge -> prominences[merge] > 0).toArray();
    splits =
        Grouping.compose(
            OrderStatistics.order(
                Arrays.stream(all).mapToDouble(merge -> -prominences[merge]).toArray()),
            all);
  }

  @Override
  public Optional<int[]> partition(int k) {
    return splits.length < k - 1
        ? Optional.empty()
        : Optional.of(tree.cut(Arrays.copyOf(splits, k - 1)));
  }

  @Override
  public IntStream favourites() {
    return Generator.steepest(splits.length / 2, at -> prominences[splits[at]], 1);
  }
}
