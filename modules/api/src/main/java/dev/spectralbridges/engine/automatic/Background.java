package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.novelty.FamiliarFit;
import dev.spectralbridges.engine.sample.Isolation;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.kernels.neighbours.Neighbours;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Clusters that are only strays, or a thin background to the others. */
final class Background {
  /** The rows of a background lie this many times as far apart as those of the clusters in it. */
  private static final double THINNER = 3;

  /** A clump is strays if it has less than this share of the rows of a typical row's cluster. */
  private static final double MINOR = 0.2;

  private Background() {}

  /** Gives the rows of such clusters to the nearest of the others, if any are left. */
  static Choice dissolve(Choice choice, NeighbourGraph graph) {
    int[] labels = choice.labels();
    double[] sizes = new double[choice.clusters()];
    IntStream.range(0, labels.length)
        .forEach(row -> sizes[labels[row]] += graph.sample().copies[row]);
    double typical =
        Arrays.stream(sizes).map(size -> size * size).sum() / Arrays.stream(sizes).sum();
    double least = Math.min(FamiliarFit.CLUMP, MINOR * typical);
    boolean[] thin = of(choice, graph);
    return dissolve(choice, graph, row -> sizes[labels[row]] < least || thin[labels[row]]);
  }

  /** Gives some rows to the nearest cluster that others have, if any are left. */
  static Choice dissolve(Choice choice, NeighbourGraph graph, IntPredicate strays) {
    int[] kept =
        IntStream.range(0, choice.labels().length)
            .map(row -> strays.test(row) ? -1 : choice.labels()[row])
            .toArray();
    if (Arrays.stream(kept).allMatch(label -> label < 0)) {
      return choice;
    }
    graph.tree().spread(kept);
    return Grouping.renumber(kept) == 1
        ? choice.settled(kept, Search.ONE_CLUSTER)
        : choice.with(kept, choice.nearCopies());
  }

  /** Names each cluster that is only a background, by its size, since its number may yet change. */
  static List<String> notices(
      Choice choice, NeighbourGraph graph, Distiller.Cells cells, Outcome outcome) {
    boolean[] thin = of(choice, graph);
    return IntStream.range(0, cells.clusterOfCell().length)
        .filter(cell -> thin[cells.clusterOfCell()[cell]])
        .map(outcome.table()::cluster)
        .distinct()
        .mapToObj(
            cluster ->
                "The cluster of %d rows is only a thin background to the others. Ask for noise (--noise) to leave such rows out."
                    .formatted(
                        Arrays.stream(outcome.cellOfRow())
                            .filter(cell -> outcome.table().cluster(cell) == cluster)
                            .count()))
        .toList();
  }

  /** Tells which clusters touch two that are far denser, or the only other one. */
  private static boolean[] of(Choice choice, NeighbourGraph graph) {
    int[] labels = choice.labels();
    int k = choice.clusters();
    Neighbours near = graph.near();
    double[] spacings = graph.spacings();
    Grouping rows = new Grouping(labels, k);
    double[] usual = new double[k];
    Arrays.setAll(
        usual,
        c ->
            OrderStatistics.median(
                Arrays.stream(rows.members(c)).mapToDouble(row -> spacings[row]).toArray()));
    boolean[] thin = new boolean[k];
    for (int c = 0; c < k; c++) {
      double own = usual[c];
      long touched =
          Arrays.stream(rows.members(c))
              .map(row -> labels[near.row(row, Math.min(Isolation.LEAST_ROWS, near.k()) - 1)])
              .filter(other -> THINNER * usual[other] < own)
              .distinct()
              .count();
      thin[c] = touched >= Math.min(2, k - 1);
    }
    return thin;
  }
}
