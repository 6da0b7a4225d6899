package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.bridges.Rows.Passes;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.graph.CellGraph;
import dev.spectralbridges.engine.graph.Embedding;
import dev.spectralbridges.kernels.cells.BridgeSums;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Map;

/** The paper's Algorithm 1, for one tessellation. */
record Algorithm(Recipe recipe, Cuts cuts, Passes passes, Workers workers, Track track) {
  /** The part of the time that each stage usually takes, for the progress. */
  static final Map<Stage, Double> TIMES =
      Map.of(Stage.SEEDING, 0.1, Stage.LLOYD, 0.6, Stage.BRIDGES, 0.15, Stage.EMBEDDING, 0.15);

  private static final int EXTRA_VECTORS = 3;

  /** The numbers of clusters to cut into, each as the best of this many starts of k-means. */
  record Cuts(int fewest, int most, int starts) {
    static Cuts into(int k) {
      return new Cuts(k, k, 10);
    }
  }

  /**
   * All that a run found.
   *
   * @param clusterOfCell the cut into k clusters is at index k
   */
  @SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
  record Run(Tessellation cells, CellGraph graph, Embedding embedding, int[][] clusterOfCell) {}

  Run run() {
    Tessellation cells = passes.tessellate(recipe, track);
    BridgeSums bridges = measureBridges(cells);
    CellGraph graph = scale(bridges, cells);
    Embedding embedding = embed(graph);
    int[][] clusterOfCell = cluster(embedding);
    return new Run(cells, graph, embedding, clusterOfCell);
  }

  private BridgeSums measureBridges(Tessellation cells) {
    track.enter(Stage.BRIDGES);
    return passes.bridgeSums(recipe, cells);
  }

  private CellGraph scale(BridgeSums bridges, Tessellation cells) {
    track.enter(Stage.EMBEDDING);
    double[][] affinity = bridges.toAffinity(workers);
    double[] masses = recipe.votes() ? bridges.masses() : null;
    return new CellGraph(affinity, cells.centres(), masses, recipe.scale(), workers);
  }

  private Embedding embed(CellGraph graph) {
    return new Embedding(graph, cuts.most(), recipe.votes() ? EXTRA_VECTORS : 0, workers);
  }

  private int[][] cluster(Embedding embedding) {
    track.enter(Stage.CELL_CLUSTERS);
    int[][] clusterOfCell = new int[cuts.most() + 1][];
    for (int k = cuts.fewest(); k <= cuts.most(); k++) {
      clusterOfCell[k] = embedding.cluster(k, cuts.starts(), recipe.random(), workers);
    }
    return clusterOfCell;
  }
}
