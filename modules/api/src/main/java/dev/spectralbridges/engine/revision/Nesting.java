package dev.spectralbridges.engine.revision;

import dev.spectralbridges.kernels.graph.DisjointSets;
import dev.spectralbridges.kernels.rows.Grouping;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Keeps the levels nested around clusters that have changed, and their groups' numbers if it can.
 */
final class Nesting {
  private Nesting() {}

  static int[][] of(List<Cell> cells, int[] clusterOfCell, int ownLevel) {
    int[][] levels = new int[cells.getFirst().groups.length][];
    Arrays.setAll(
        levels,
        level -> {
          int[] groups = cells.stream().mapToInt(cell -> cell.groups[level]).toArray();
          return level == ownLevel
              ? clusterOfCell
              : level < ownLevel ? joined(groups, clusterOfCell) : numbered(groups, clusterOfCell);
        });
    return levels;
  }

  /** A coarser level joins the groups that share a cluster. */
  private static int[] joined(int[] groups, int[] clusterOfCell) {
    DisjointSets sets = new DisjointSets(groups.length);
    for (int[] keys : List.of(groups, clusterOfCell)) {
      Map<Integer, Integer> first = new HashMap<>();
      for (int cell = 0; cell < keys.length; cell++) {
        int own = cell;
        int a = sets.root(first.computeIfAbsent(keys[cell], _ -> own));
        int b = sets.root(cell);
        if (a != b) {
          sets.attach(Math.max(a, b), Math.min(a, b));
        }
      }
    }
    int[] roots = IntStream.range(0, groups.length).map(sets::root).toArray();
    return numbered(Grouping.compose(roots, groups), roots);
  }

  /**
   * Parts each group by some keys. Its first part keeps the number, unless that is out of range.
   */
  private static int[] numbered(int[] groups, int[] keys) {
    BitSet taken = new BitSet();
    Arrays.stream(groups).filter(group -> group >= 0 && group < groups.length).forEach(taken::set);
    Set<Integer> met = new HashSet<>();
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    int[] result = new int[groups.length];
    for (int cell = 0; cell < groups.length; cell++) {
      int group = groups[cell];
      result[cell] =
          numbers.computeIfAbsent(
              List.of(group, keys[cell]),
              _ ->
                  group >= 0 && group < groups.length && met.add(group)
                      ? group
                      : taken.nextClearBit(0));
      taken.set(result[cell]);
    }
    return result;
  }
}
