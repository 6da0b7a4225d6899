package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.TimeBudget;
import dev.spectralbridges.engine.sample.Layouts;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.graph.FuzzyGraph;
import dev.spectralbridges.kernels.graph.NeighbourTree;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Makes the generator of each {@link Method}. What they share is worked out once, side by side. */
final class Generators {
  /** The linkages run on this many cells, or on twice a given k, up to eight times as many. */
  static final int CELLS = 500;

  /**
   * A layout makes up to about this many moves of a row, unless the rows have fewer dimensions than
   * it.
   */
  private static final int MOVES = 3_000_000;

  private static final int FEWEST_EPOCHS = 80;

  /** Groups part more cleanly in a layout of few neighbours that favours the mutual ones. */
  private static final int LAYOUT_NEIGHBOURS = 12;

  private static final float ONE_SIDED = 0.7f;

  /** With more clusters, the rows of each are too few to learn its shape from. */
  private static final int MOST_SHAPES = 40;

  final Map<Method, Generator> all = new EnumMap<>(Method.class);

  /** The plain spanning tree, and two on mutual reachability. */
  final List<DensityTree> trees;

  private final NeighbourGraph graph;
  private final Coordinates rows;
  private final Workers workers;
  private final long seed;
  private final TimeBudget budget;

  Generators(
      NeighbourGraph graph,
      Coordinates rows,
      double dimension,
      int k,
      SplittableRandom random,
      TimeBudget budget) {
    this.budget = budget;
    this.graph = graph;
    this.rows = rows;
    workers = rows.workers;
    seed = random.nextLong();
    SparseGraph edges = graph.graph();
    SparseGraph mutualEdges = graph.mutual();
    Jobs jobs = new Jobs(random);
    Supplier<Coordinates> layout = jobs.add(own -> layOut(k, own));
    Supplier<GraphCuts> cuts = jobs.add(own -> new GraphCuts(edges, k, own, workers));
    Supplier<GraphCuts> mutual = jobs.add(own -> new GraphCuts(mutualEdges, k, own, workers));
    Supplier<Tessellation> cells =
        jobs.add(own -> rows.cells(Math.clamp(2L * k, CELLS, 8 * CELLS), own));
    Supplier<DensityTree> plain = jobs.add(_ -> new DensityTree(graph.tree(), dimension));
    Supplier<DensityTree> sharp =
        jobs.add(_ -> coreTree(Math.ceilDiv(graph.degree(), 4), dimension));
    Supplier<DensityTree> broad =
        jobs.add(_ -> coreTree(Math.ceilDiv(graph.degree() + 1, 2), dimension));
    jobs.run(workers);
    Supplier<Generator> bridges =
        jobs.add(
            own -> budget.forbidsMore() ? Generator.NONE : Bridges.of(layout.get(), 3, 2, k, own));
    Supplier<Generator> ward = jobs.add(_ -> new Linkage(rows.all, cells.get(), true, workers));
    Supplier<Generator> average = jobs.add(_ -> new Linkage(rows.all, cells.get(), false, workers));
    jobs.run(workers);
    trees = List.of(plain.get(), sharp.get(), broad.get());
    all.put(Method.BRIDGES, bridges.get());
    all.put(Method.WARD, ward.get());
    all.put(Method.AVERAGE, average.get());
    all.put(Method.COMMUNITIES, cuts.get());
    all.put(Method.POLISHED_COMMUNITIES, cuts.get().then(cuts.get()::polish));
    all.put(Method.MUTUAL, mutual.get());
    all.put(Method.GAPS, new Gaps(graph, 0));
    all.put(Method.GAPS_OF_LARGE, new Gaps(graph, 1.0 / 8));
    all.put(Method.SHARP_PEAKS, sharp.get());
    all.put(Method.BROAD_PEAKS, broad.get());
    addCentres(ward.get(), cuts.get());
    addBridges(layout.get(), cuts.get());
  }

  /** Returns the rows themselves if they have so few dimensions that a layout would add nothing. */
  private Coordinates layOut(int k, SplittableRandom random) {
    if (2 * rows.dimensions < Layouts.ROOMY || budget.forbidsMore()) {
      return rows;
    }
    SparseGraph edges =
        FuzzyGraph.of(
            graph.near().first(Math.min(graph.degree(), LAYOUT_NEIGHBOURS)), ONE_SIDED, workers);
    int n = edges.nodes();
    int moves = rows.dimensions < Layouts.ROOMY ? 0 : MOVES;
    int epochs = Math.clamp(Math.min(n / 4, moves / n), FEWEST_EPOCHS, 4 * FEWEST_EPOCHS);
    float[] start = rows.leading(Layouts.ROOMY, _ -> 1);
    try (Track _ = rows.monitor.track(0).enter(Stage.LAYOUT)) {
      return rows.movedTo(
          Layouts.of(edges, start, epochs, budget::forbidsMore, random, workers), k);
    }
  }

  private DensityTree coreTree(int rank, double dimension) {
    int allowed = Math.min(rank, graph.near().k());
    return new DensityTree(
        NeighbourTree.ofCores(graph.tree(), graph.near(), allowed, workers), dimension);
  }

  private void addCentres(Generator ward, GraphCuts cuts) {
    Generator kMeans = ward.then(rows::kMeans);
    Generator sphered = k -> Optional.of(rows.sphered(k).kMeans(k, new SplittableRandom(seed)));
    Generator merged = cuts::merged;
    all.put(Method.K_MEANS, kMeans);
    all.put(Method.ROUND_GAUSSIANS, merged.then(Gaussians.round(rows)));
    all.put(Method.GAUSSIANS, shapes(ward, 1));
    all.put(Method.SPHERED_GAUSSIANS, shapes(sphered, 3));
    all.put(Method.COMMUNITY_GAUSSIANS, shapes(cuts, 10));
    all.put(Method.WIDE_GAUSSIANS, shapes(kMeans, 30));
  }

  private Generator shapes(Generator start, int effort) {
    return k ->
        k > MOST_SHAPES ? Optional.empty() : start.then(Gaussians.full(rows, effort)).partition(k);
  }

  private void addBridges(Coordinates layout, GraphCuts cuts) {
    all.put(Method.COARSE_BRIDGES, bridges(rows, 1, 2));
    all.put(Method.MIDDLING_BRIDGES, bridges(rows, 2, 1));
    all.put(Method.FINE_BRIDGES, bridges(rows, 5, 1));
    if (!layout.equals(rows)) {
      Generator kMeans = k -> Optional.of(layout.kMeans(k, new SplittableRandom(seed)));
      all.put(Method.COARSE_LAYOUT_BRIDGES, bridges(layout, 1.5, 1).then(cuts::polish));
      all.put(Method.FINE_LAYOUT_BRIDGES, bridges(layout, 5, 1).then(cuts::polish));
      all.put(Method.LAYOUT_K_MEANS, kMeans.then(cuts::polish));
    }
  }

  /** Returns the bridges on a tessellation that is made for one k. */
  private Generator bridges(Coordinates points, double scale, double power) {
    return k -> Bridges.of(points, scale, power, k, new SplittableRandom(seed)).partition(k);
  }
}
