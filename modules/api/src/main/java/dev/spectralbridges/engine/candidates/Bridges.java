package dev.spectralbridges.engine.candidates;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.bridges.BridgesOptions;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.graph.CellGraph;
import dev.spectralbridges.engine.graph.Embedding;
import dev.spectralbridges.kernels.cells.BridgeAffinity;
import dev.spectralbridges.kernels.cells.BridgeSums;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Optional;
import java.util.SplittableRandom;

/** Spectral Bridges on one tessellation. One eigenproblem serves every k. */
final class Bridges implements Generator {
  private static final int CELLS_PER_CLUSTER = 3;

  /** The eigenproblem costs m³, so √n counts only up to this, and m stays below a bound. */
  private static final int MOST_ROOT = 60;

  private static final int MOST_CELLS = 800;

  private final Tessellation cells;
  private final Embedding embedding;
  private final int most;
  private final long seed;
  private final Workers workers;
  private final Monitor monitor;

  private Bridges(Coordinates rows, int m, int k, double power, SplittableRandom random) {
    workers = rows.workers;
    monitor = rows.monitor;
    try (Track track = monitor.track(m).enter(Stage.SEEDING)) {
      Points learnt = rows.enoughFor(m);
      float[] seeds = new Tessellator(learnt, 0, workers).seed(m, 6 * m, random);
      track.enter(Stage.LLOYD);
      cells = rows.cells(learnt, seeds, m);
      seed = random.nextLong();
      most = Math.min(cells.cells() - 1, Math.max(k, m / CELLS_PER_CLUSTER));
      track.enter(Stage.BRIDGES);
      BridgeSums sums = BridgeAffinity.sums(rows.all, cells, power, workers);
      track.enter(Stage.EMBEDDING);
      CellGraph graph =
          new CellGraph(
              sums.toAffinity(workers),
              cells.centres(),
              sums.masses(),
              BridgesOptions.DEFAULT_SCALE,
              workers);
      embedding = new Embedding(graph, k > 0 ? k : most, CELLS_PER_CLUSTER, workers);
    }
  }

  /** Takes this many times √n cells, or enough for k. */
  static Generator of(
      Coordinates rows, double scale, double power, int k, SplittableRandom random) {
    int n = rows.all.count();
    int usual = (int) (scale * Math.min(Math.sqrt(n), MOST_ROOT));
    int m = Math.min(Math.max(usual, (int) (k * (1.5 + scale / 2))), n / CELLS_PER_CLUSTER);
    return m <= Math.max(2, k) || m > MOST_CELLS ? NONE : new Bridges(rows, m, k, power, random);
  }

  @Override
  public Optional<int[]> partition(int k) {
    if (k > most) {
      return Optional.empty();
    }
    try (Track _ = monitor.track(cells.cells()).enter(Stage.CELL_CLUSTERS)) {
      return Optional.of(
          Grouping.compose(
              cells.cellOfPoint(), embedding.cluster(k, 2, new SplittableRandom(seed), workers)));
    }
  }
}
