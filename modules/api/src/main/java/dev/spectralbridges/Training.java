package dev.spectralbridges;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.fitting.Monitor;
import dev.spectralbridges.graph.CellGraph;
import dev.spectralbridges.graph.Embedding;
import dev.spectralbridges.kernels.BridgeAffinity;
import dev.spectralbridges.kernels.KMeans;
import dev.spectralbridges.kernels.Points;
import dev.spectralbridges.kernels.Tessellation;
import dev.spectralbridges.kernels.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The rows that tessellations are learnt from, and the paper's algorithm up to the embedding. */
final class Training {
  /** Beyond twice this many rows a cell, a sample of this many does as well: see docs/method.md. */
  private static final int SAMPLE_PER_CELL = 400;

  private static final int SMALLEST_SAMPLE = 200_000;
  private static final int STARTS = 10;
  private static final int EXTRA_VECTORS = 3;

  /** One tessellation, ready to be cut into any number of clusters. */
  record Member(
      Tessellation tessellation, CellGraph graph, Embedding embedding, SplittableRandom random) {}

  /**
   * How one tessellation is made.
   *
   * @param votes whether it is one of a consensus: then a bridge also counts by the masses of its
   *     cells, and near-tied eigenvectors join the embedding
   */
  record Recipe(int cells, int iterations, double power, boolean votes) {
    static Recipe paper(Options options, int cells) {
      int iterations = options.iterations() > 0 ? options.iterations() : 20;
      return new Recipe(cells, iterations, options.power() > 0 ? options.power() : 2, false);
    }

    /** A voter may be rough. Powers 2 and 1 err in different places, so voters take turns. */
    static Recipe voter(Options options, int cells, int place) {
      int iterations = options.iterations() > 0 ? options.iterations() : 10;
      double power = options.power() > 0 ? options.power() : 2 - place % 2;
      return new Recipe(cells, iterations, power, true);
    }
  }

  private final Job job;
  private final int mostClusters;
  private final Points points;
  private final KMeans kMeans;

  /** Prepares for tessellations of these sizes, or refuses if they cannot fit in memory. */
  Training(Job job, int[] cells, int mostClusters) {
    this.job = job;
    this.mostClusters = mostClusters;
    int most = Arrays.stream(cells).max().orElseThrow();
    Points all = job.features().points().withPositiveWeight();
    long size = Math.max(SMALLEST_SAMPLE, (long) SAMPLE_PER_CELL * most);
    boolean samples = all.count() > 2 * size;
    requireMemory(cells, most, samples ? (int) size : all.count());
    Points sample = samples ? all.sample((int) size, job.random().split()) : all;
    // A sample of rows that mostly repeat may miss the few that differ.
    points = samples && sample.countDistinct(3 * most, job.workers()) == 3 * most ? sample : all;
    kMeans =
        job.monitor()
            .run(Stage.PREPROCESSING, most, 0, () -> new KMeans(points, most, job.workers()));
  }

  private void requireMemory(int[] cells, double most, double rows) {
    int atOnce = Math.min(cells.length, job.workers().threads());
    Points all = job.features().points();
    double graphs = 20 * most * most * atOnce + (cells.length > 1 ? 8 * most * most : 0);
    double vote = cells.length > 1 ? 8 * Math.pow((double) cells.length * mostClusters, 2) : 0;
    graphs = Math.max(graphs, vote + 8 * most * most);
    double labels = 4.0 * all.count() + 4 * rows * (cells.length + 2 * atOnce);
    String work = "a fit with " + (long) most + " cells";
    Memory.requireHeap(graphs + labels + 24 * most * all.columns() * atOnce, work);
    Memory.requireOffHeap(graphs + labels + 24 * most * most * atOnce, work);
    if (most > 46_340) {
      throw new IllegalArgumentException(work + " is beyond LAPACK, which takes at most 46340");
    }
  }

  Points points() {
    return points;
  }

  /**
   * Runs the paper's Algorithm 1 up to the embedding.
   *
   * @param share this member's part of the progress
   */
  Member member(Recipe recipe, double share, SplittableRandom random) {
    Options options = job.options();
    Workers workers = job.workers();
    Monitor monitor = job.monitor();
    int cells = recipe.cells();
    int iterations = recipe.iterations();
    // In few columns seeding is cheap, and Lloyd can do less to mend poor seeds.
    int seedRows = cells * (points.columns() <= 8 && !recipe.votes() ? 20 : 10);

    float[] seeds =
        monitor.run(Stage.SEEDING, cells, 0.1 * share, () -> kMeans.seed(cells, seedRows, random));
    Tessellation tessellation =
        monitor.run(
            Stage.LLOYD,
            cells,
            0,
            () ->
                kMeans.refine(
                    seeds,
                    cells,
                    iterations,
                    done -> monitor.advance(Stage.LLOYD, 0.6 * share * done / iterations)));
    double[][] affinity =
        monitor.run(
            Stage.BRIDGES,
            cells,
            0.15 * share,
            () -> BridgeAffinity.of(points, tessellation, recipe.power(), workers));
    return monitor.run(
        Stage.EMBEDDING,
        cells,
        0.15 * share,
        () -> {
          double[] masses = recipe.votes() ? tessellation.masses(points) : null;
          CellGraph graph =
              new CellGraph(affinity, tessellation.centres(), masses, options.scale(), workers);
          return new Member(
              tessellation,
              graph,
              new Embedding(graph, mostClusters, recipe.votes() ? EXTRA_VECTORS : 0, workers),
              random);
        });
  }

  /** The last step of Algorithm 1: returns the cluster of each cell. */
  int[] cluster(Member member, int k) {
    return cluster(member, k, STARTS);
  }

  /** The last step, as the best of this many starts of k-means. */
  int[] cluster(Member member, int k, int starts) {
    return job.monitor()
        .run(
            Stage.CELL_CLUSTERS,
            member.tessellation().cells(),
            0,
            () -> member.embedding().cluster(k, starts, member.random(), job.workers()));
  }
}
