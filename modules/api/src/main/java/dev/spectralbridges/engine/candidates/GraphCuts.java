package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.kernels.graph.Communities;
import dev.spectralbridges.kernels.graph.GroupMerger;
import dev.spectralbridges.kernels.graph.MergeTree;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** Groupings of the small communities of the neighbour graph. */
final class GraphCuts implements Generator {
  /** The resolution of the small communities is at least this, and grows by 1 with so many rows. */
  private static final double FINEST = 8;

  private static final double ROWS_PER_STEP = 400;

  /** The resolution at which single rows move at the end. */
  static final double POLISH = 2;

  private final SparseGraph graph;
  private final Workers workers;
  private final long seed;
  private final int[] small;
  private final MergeTree ofSmall;

  /** The groups of the small communities at some resolutions, by their number. */
  private final NavigableMap<Integer, int[]> levels = new TreeMap<>();

  private final Map<Integer, MergeTree> trees = new ConcurrentHashMap<>();
  private final SparseGraph between;
  private final double[] volumes;

  /** Prepares for any k that is usual, and for this one. */
  GraphCuts(SparseGraph graph, int k, SplittableRandom random, Workers workers) {
    this.graph = graph;
    this.workers = workers;
    seed = random.nextLong();
    double finest = Math.max(Math.max(FINEST, k / 4.0), graph.nodes() / ROWS_PER_STEP);
    small = Communities.find(graph, finest, random, workers);
    int count = Grouping.renumber(small);
    between = graph.contract(small, count);
    volumes = graph.volumes(small, count);
    ofSmall =
        GroupMerger.tree(between, volumes, IntStream.range(0, count).toArray(), count, workers);
    for (double resolution = finest; resolution * FINEST > 1; resolution /= Math.sqrt(2)) {
      int[] groups = Communities.find(between, volumes, resolution, random, workers);
      levels.put(Grouping.renumber(groups), groups);
    }
  }

  /** Joins the two communities whose edges most exceed chance, until k are left. */
  Optional<int[]> merged(int k) {
    return k > ofSmall.rows()
        ? Optional.empty()
        : Optional.of(Grouping.compose(small, ofSmall.groups(k)));
  }

  /** Does the same from the communities of the lowest resolution that has enough. */
  @Override
  public Optional<int[]> partition(int k) {
    return Optional.ofNullable(levels.ceilingEntry(k))
        .map(
            level -> {
              MergeTree tree =
                  trees.computeIfAbsent(
                      level.getKey(),
                      count ->
                          GroupMerger.tree(between, volumes, level.getValue(), count, workers));
              return Grouping.compose(small, Grouping.compose(level.getValue(), tree.groups(k)));
            });
  }

  /** Moves single rows to the clusters that their edges favour. */
  int[] polish(int[] labels, int k) {
    Communities.polish(graph, labels, POLISH, new SplittableRandom(seed), workers);
    return labels;
  }
}
