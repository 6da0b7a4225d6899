package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.TimeBudget;
import dev.spectralbridges.engine.sample.Axes;
import dev.spectralbridges.engine.sample.Isolation;
import dev.spectralbridges.engine.sample.NeighbourGraph;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The candidates of one sample. */
public final class Pool {
  /** A survey tries every k up to this one, and then goes on by this factor up to the last. */
  static final int EVERY_K = 12;

  private static final double STEP = 1.28;
  public static final int MOST_CLUSTERS = 200;

  public final NeighbourGraph graph;

  /** The rows along their principal axes. */
  public final Coordinates rows;

  public final double dimension;

  public final TimeBudget budget;

  private final Generators generators;
  private final Workers workers;
  private final long seed;

  /** Prepares the generators for this k, or for any if it is 0. */
  public Pool(NeighbourGraph graph, int k, SplittableRandom random, Session session) {
    this.graph = graph;
    workers = session.workers();
    budget = session.budget();
    seed = random.nextLong();
    Points points = graph.sample().points;
    Axes axes = new Axes(points, workers);
    Points along = Points.of(axes.project(points, axes.rank(), workers), axes.rank());
    rows =
        new Coordinates(
            along.weighted(points.isWeighted() ? graph.sample().weights() : null),
            k,
            workers,
            session.monitor());
    dimension = graph.dimension();
    generators = new Generators(graph, rows, dimension, k, random, budget);
  }

  /** Returns the plain spanning tree, and two on mutual reachability. */
  public List<DensityTree> trees() {
    return generators.trees;
  }

  /**
   * Returns the cheaper methods' candidates for a grid of k, this one, and those that stand out.
   */
  public List<Candidate> survey(int also) {
    int n = graph.sample().count();
    int most = Math.min(Math.min(n - 1, Generators.CELLS), n / Isolation.LEAST_ROWS + 2);
    int last = (int) Math.min(MOST_CLUSTERS, Isolation.LEAST_ROWS * Math.sqrt(n));
    int[] counts =
        Stream.of(
                IntStream.iterate(2, k -> k <= last, k -> k < EVERY_K ? k + 1 : (int) (k * STEP)),
                IntStream.of(also),
                generators.all.values().stream().flatMapToInt(Generator::favourites))
            .flatMapToInt(some -> some)
            .filter(k -> k > 1 && k <= most)
            .distinct()
            .sorted()
            .toArray();
    List<Map<Method, int[]>> made = new ArrayList<>(Collections.nCopies(counts.length, Map.of()));
    AtomicBoolean isCutShort = new AtomicBoolean();
    workers.forEach(
        counts.length,
        task -> {
          int at = counts.length - 1 - task;
          boolean isLate = budget.forbidsMore();
          isCutShort.compareAndSet(false, isLate);
          made.set(at, partitions(counts[at], isLate ? Method::isCheap : surveys(counts[at])));
        });
    List<Candidate> candidates = new ArrayList<>();
    for (int at = 0; at < counts.length; at++) {
      // A k that more methods had time for would get more votes.
      made.get(at).keySet().removeIf(method -> isCutShort.get() && !method.isCheap());
      candidates.addAll(distinct(made.get(at), counts[at]));
    }
    return candidates;
  }

  private static Predicate<Method> surveys(int k) {
    return method -> method.surveys(k);
  }

  /** Returns the cheaper methods' candidates for one k. */
  public List<Candidate> quickly(int k) {
    return distinct(partitions(k, surveys(k)), k);
  }

  /** Returns the candidates of all methods for one k. */
  public List<Candidate> thoroughly(int k) {
    Map<Method, int[]> made = partitions(k, method -> method.isCheap() || !budget.forbidsMore());
    Blends blends = new Blends(rows, graph.graph(), k, seed);
    List<int[]> bridges =
        members(
            made,
            Method.COARSE_BRIDGES,
            Method.MIDDLING_BRIDGES,
            Method.BRIDGES,
            Method.FINE_BRIDGES);
    List<int[]> ofGraph =
        members(
            made,
            Method.COARSE_LAYOUT_BRIDGES,
            Method.BRIDGES,
            Method.FINE_LAYOUT_BRIDGES,
            Method.LAYOUT_K_MEANS,
            Method.POLISHED_COMMUNITIES);
    workers.forEach(
        k > MOST_CLUSTERS || budget.forbidsMore() ? 0 : 2,
        at -> {
          if (at == 0 && bridges.size() > 2) {
            keep(made, Method.BRIDGE_CONSENSUS, blends.byAgreement(bridges), k);
          } else if (at == 1 && ofGraph.size() > 2) {
            keep(made, Method.GRAPH_CONSENSUS, blends.byModularity(ofGraph), k);
          }
        });
    return distinct(made, k);
  }

  private static List<int[]> members(Map<Method, int[]> made, Method... methods) {
    return Arrays.stream(methods).map(made::get).filter(Objects::nonNull).toList();
  }

  private Map<Method, int[]> partitions(int k, Predicate<Method> wanted) {
    Map<Method, int[]> made = Collections.synchronizedMap(new EnumMap<>(Method.class));
    List<Method> methods = List.copyOf(generators.all.keySet()).reversed();
    workers.forEach(
        methods.size(),
        at -> {
          Method method = methods.get(at);
          if (wanted.test(method)) {
            Objects.requireNonNull(generators.all.get(method))
                .partition(k)
                .ifPresent(labels -> keep(made, method, labels, k));
          }
        });
    return made;
  }

  /** A method may leave a cluster empty, and then has no candidate. */
  private static void keep(Map<Method, int[]> made, Method method, int[] labels, int k) {
    if (Grouping.renumber(labels) == k) {
      made.put(method, labels);
    }
  }

  private static List<Candidate> distinct(Map<Method, int[]> made, int k) {
    List<Candidate> candidates = new ArrayList<>();
    made.forEach(
        (method, labels) -> {
          int at = 0;
          while (at < candidates.size() && !Arrays.equals(labels, candidates.get(at).labels())) {
            at++;
          }
          int others = at < candidates.size() ? candidates.remove(at).makers() : 0;
          candidates.add(at, new Candidate(labels, k, others | method.bit()));
        });
    return candidates;
  }
}
