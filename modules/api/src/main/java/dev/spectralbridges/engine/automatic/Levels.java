package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.ranking.Ranking;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.serving.cells.CellTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nested groupings of the cells, of which the clusters are one. The others are the best-scored
 * candidates at other values of k, made to nest.
 */
final class Levels {
  private static final int MOST = 6;

  /**
   * Each level has at least this many times the groups of the one before. Another good answer most
   * likely lies near the clusters, so the levels beside them need only the root of it.
   */
  private static final double APART = 2;

  /** The groups of a candidate need two cells and so many rows on average. */
  private static final int ROWS = 10;

  /** Each cell's group at each level, by the number of groups. */
  private final NavigableMap<Integer, int[]> levels = new TreeMap<>();

  private final int clusters;

  private Levels(int clusters) {
    this.clusters = clusters;
  }

  /** Returns each cell's group at each level, coarsest first, given the choice among all k. */
  static List<int[]> of(Choice open, Tessellation cells, CellTable table) {
    Levels nest = new Levels(table.clusters());
    int[] clusters = IntStream.range(0, cells.cells()).map(table::cluster).toArray();
    nest.levels.put(table.clusters(), clusters);
    int most = Math.min(cells.cells() / 2, cells.cellOfPoint().length / ROWS);
    Ranking ranking = open.ranking();
    Stream<int[]> ranked =
        ranking == null
            ? Stream.empty()
            : ranking.leaders().stream()
                .filter(leader -> leader.clusters() <= most)
                .map(leader -> open.lift().apply(leader.labels()));
    // A few rows that lie close by chance make no level.
    Stream<int[]> places =
        Stream.of(open.nearCopies())
            .filter(labels -> 2 * Arrays.stream(labels).distinct().count() <= labels.length);
    Stream.concat(Stream.concat(Stream.of(open.labels()), places), ranked)
        .takeWhile(_ -> nest.levels.size() < MOST)
        .filter(labels -> labels.length > 0)
        .forEach(labels -> nest.offer(majorities(cells.cellOfPoint(), cells.cells(), labels)));
    return List.copyOf(nest.levels.values());
  }

  /** Makes groups of the cells whole in the next finer level and parts of the next coarser. */
  private void offer(int[] groups) {
    int count = Grouping.renumber(groups);
    Map.Entry<Integer, int[]> coarser = levels.floorEntry(count);
    Map.Entry<Integer, int[]> finer = levels.higherEntry(count);
    int[] nested = groups;
    if (coarser != null) {
      // A group that spans several coarser ones would leave slivers in all but its own.
      int[] parents = coarser.getValue();
      int[] homes = majorities(groups, count, parents);
      int[] largest = majorities(parents, coarser.getKey(), groups);
      nested = new int[groups.length];
      Arrays.setAll(
          nested,
          cell ->
              homes[groups[cell]] == parents[cell]
                  ? groups[cell]
                  : homes[largest[parents[cell]]] == parents[cell]
                      ? largest[parents[cell]]
                      : count + parents[cell]);
    }
    if (finer != null) {
      nested =
          Grouping.compose(finer.getValue(), majorities(finer.getValue(), finer.getKey(), nested));
    }
    int left = Grouping.renumber(nested);
    if (left > 1
        && (coarser == null || left >= apart(coarser.getKey()) * coarser.getKey())
        && (finer == null || apart(finer.getKey()) * left <= finer.getKey())) {
      levels.put(left, nested);
    }
  }

  private double apart(int groups) {
    return groups == clusters ? Math.sqrt(APART) : APART;
  }

  /** Returns the most frequent label in each group; 0 in one that is empty. */
  private static int[] majorities(int[] groupOfItem, int groups, int[] labels) {
    Grouping items = new Grouping(groupOfItem, groups);
    int[] counts = new int[Arrays.stream(labels).max().orElseThrow() + 1];
    int[] winners = new int[groups];
    for (int group = 0; group < groups; group++) {
      int[] own = Grouping.compose(items.members(group), labels);
      for (int label : own) {
        winners[group] = ++counts[label] > counts[winners[group]] ? label : winners[group];
      }
      Arrays.stream(own).forEach(label -> counts[label] = 0);
    }
    return winners;
  }
}
