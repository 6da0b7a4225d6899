package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.candidates.Pool;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.ranking.Ranking;
import dev.spectralbridges.engine.sample.FilledCells;
import dev.spectralbridges.engine.sample.Islands;
import dev.spectralbridges.engine.sample.Islets;
import dev.spectralbridges.engine.sample.Isolation;
import dev.spectralbridges.engine.sample.NearCopies;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.engine.sample.Rounding;
import dev.spectralbridges.engine.sample.Sample;
import dev.spectralbridges.engine.sample.StandIn;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Finds the clusters of a sample: takes out what would mislead a ranking, and ranks the rest. */
public final class Search {
  static final String ONE_CLUSTER =
      "No way to part the rows stands out, so one cluster holds them all.";
  private static final String EMPTY_SPACE =
      "Empty space decided: it parts the clusters beyond doubt.";
  private static final String PLACES = "The repeated rows decided: each place is a cluster.";

  /**
   * Repeated places are the clusters, unless they are more than these and this sure to have groups.
   */
  private static final int FEW_PLACES = 24;

  private static final double SURE = 0.95;

  private final Session session;
  private final Workers workers;
  private final SplittableRandom random;

  Search(Session session) {
    this.session = session;
    workers = session.workers();
    random = session.random().split();
  }

  /** Returns the rows that a search without k ranks, for training. */
  public static Sample ranked(NeighbourGraph all, Session session) {
    Search search = new Search(session);
    NeighbourGraph graph =
        Rounding.undone(all, search.random, search.workers)
            .or(() -> NearCopies.merged(all, search.workers))
            .map(rows -> search.neighbours(rows.sample()))
            .orElse(all);
    return new Islands(graph, 0).rest().map(rest -> rest.rows().sample()).orElse(graph.sample());
  }

  /**
   * Returns the only partition of n rows into k clusters, if there is no other. A k of 0 is open.
   */
  static Optional<Choice> onlyChoice(int n, int k) {
    if (k == 1 || (k == 0 && n == 1)) {
      return Optional.of(
          Choice.certain(
              new int[n],
              k == 1
                  ? "One cluster was asked for, so it holds every row."
                  : "All rows are equal."));
    }
    return k == n
        ? Optional.of(
            Choice.certain(
                IntStream.range(0, n).toArray(),
                "There are only as many distinct rows as clusters, so each is one."))
        : Optional.empty();
  }

  NeighbourGraph neighbours(Sample sample) {
    try (Track _ = session.monitor().track(0).enter(Stage.NEIGHBOURS, 0.15)) {
      return new NeighbourGraph(sample, random, workers);
    }
  }

  /** Returns k clusters, each with a row, or as many as there are if k is 0. */
  Choice clusters(NeighbourGraph graph, int k) {
    return FilledCells.refilled(graph.sample(), session.features().points(), workers)
        .filter(rows -> rows.sample().count() > Math.max(1, k))
        .map(rows -> ofComplete(neighbours(rows.sample()), k).lifted(rows))
        .orElseGet(() -> ofComplete(graph, k));
  }

  private Choice ofComplete(NeighbourGraph graph, int k) {
    Islands islands = new Islands(graph, k);
    if (islands.count() == k) {
      return Choice.certain(islands.labels(), EMPTY_SPACE);
    }
    Optional<Choice> unrounded =
        Rounding.undone(graph, random.split(), workers)
            .filter(rows -> rows.sample().count() > Math.max(1, k))
            .map(rows -> ofStandIn(rows.sample(), k).lifted(rows))
            .filter(
                choice ->
                    Grouping.renumber(choice.labels().clone()) == Math.max(k, choice.clusters()));
    if (unrounded.isPresent()) {
      return unrounded.get();
    }
    Optional<StandIn> merged =
        NearCopies.merged(graph, workers).filter(rows -> rows.sample().count() >= k);
    if (merged.isEmpty()) {
      return ofPlaces(graph, islands, k);
    }
    StandIn rows = merged.get();
    int places = rows.sample().count();
    Choice choice =
        onlyChoice(places, k).orElseGet(() -> ofPlaces(neighbours(rows.sample()), k)).lifted(rows);
    // Two places that lie close may have passed for one.
    int[] labels =
        choice.reason().equals(PLACES) ? islands.respect(choice.labels()) : choice.labels();
    return choice.with(labels, rows.lift().apply(IntStream.range(0, places).toArray()));
  }

  private Choice ofStandIn(Sample sample, int k) {
    NeighbourGraph graph = neighbours(sample);
    return ofIslands(graph, new Islands(graph, k), k);
  }

  private Choice ofPlaces(NeighbourGraph graph, int k) {
    return ofPlaces(graph, new Islands(graph, k), k);
  }

  /** Where most rows are repeated, their places are the clusters unless those have groups too. */
  private Choice ofPlaces(NeighbourGraph graph, Islands islands, int k) {
    Choice choice = ofIslands(graph, islands, k);
    Sample sample = graph.sample();
    Ranking ranking = choice.ranking();
    boolean haveGroups =
        sample.count() > FEW_PLACES && (ranking == null || ranking.chanceOfGroups() > SURE);
    if (k > 0 || sample.usualCopies() < Isolation.LEAST_ROWS || haveGroups) {
      return choice;
    }
    int[] places = new int[sample.count()];
    Arrays.setAll(places, row -> sample.copies[row] < Isolation.LEAST_ROWS ? -1 : row);
    graph.tree().spread(places);
    Grouping.renumber(places);
    return choice.settled(places, PLACES);
  }

  /** Ranks without the small islands and the lone rows, and lets no cluster span two islands. */
  private Choice ofIslands(NeighbourGraph graph, Islands islands, int k) {
    if (k > 0 ? islands.count() == k : islands.count() > Pool.MOST_CLUSTERS) {
      return Choice.certain(islands.labels(), EMPTY_SPACE);
    }
    Choice choice =
        islands
            .rest()
            .map(rest -> ofRest(rest, islands, k))
            .orElseGet(() -> rank(graph, k, islands.count()));
    Choice respectful = choice.with(islands.respect(choice.labels()), choice.nearCopies());
    return islands.count() > 1 && respectful.clusters() == islands.count()
        ? choice.settled(islands.labels(), EMPTY_SPACE)
        : respectful;
  }

  private Choice ofRest(Islands.Rest rest, Islands islands, int k) {
    Sample sample = rest.rows().sample();
    int left = k == 0 ? 0 : k - rest.settled();
    return onlyChoice(sample.count(), left)
        .orElseGet(() -> rank(neighbours(sample), left, islands.count() - rest.settled()))
        .lifted(rest.rows());
  }

  private Choice rank(NeighbourGraph graph, int k, int islands) {
    int n = graph.sample().count();
    Choice none = Choice.certain(new int[n], ONE_CLUSTER);
    if (n < Ranking.FEWEST_ROWS) {
      return none;
    }
    Pool pool =
        session
            .monitor()
            .run(Stage.CLUSTERING, 0, 0.3, () -> new Pool(graph, k, random.split(), session));
    try (Track _ =
        session.monitor().track(0).enter(k > 0 ? Stage.CLUSTERING : Stage.COUNTING, 0.3)) {
      Ranking ranking = new Ranking(pool, k, islands, workers);
      Choice choice = Choice.of(ranking);
      int[] labels = k > 0 ? choice.labels() : Islets.settle(graph, choice.labels());
      return k > 0 || (ranking.hasGroups() && Arrays.stream(labels).anyMatch(label -> label > 0))
          ? choice.with(labels, choice.nearCopies())
          : choice.settled(none.labels(), none.reason());
    }
  }
}
