package dev.spectralbridges.engine.graph;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.eigen.SymmetricEigen;
import dev.spectralbridges.kernels.cells.BridgeAffinity;
import dev.spectralbridges.kernels.cells.BridgeSums;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The graph of a fit's cells and its smallest eigenvalues, which may wait until they are asked for.
 */
public final class Spectrum {
  private final Function<Workers, CellGraph> source;
  private final int cells;
  private final int k;
  private @Nullable CellGraph graph;
  private double @Nullable [] eigenvalues;

  private Spectrum(Function<Workers, CellGraph> source, int cells, int k) {
    this.source = source;
    this.cells = cells;
    this.k = k;
  }

  /** Takes what the bridges have worked out already. */
  public static Spectrum of(CellGraph graph, Embedding embedding, int k) {
    Spectrum spectrum = new Spectrum(_ -> graph, graph.cells(), k);
    spectrum.eigenvalues = embedding.eigenvalues(k);
    return spectrum;
  }

  /** Keeps some points on the heap, and measures the bridges between their cells when needed. */
  public static Spectrum onDemand(Points points, Tessellation cells, int k, AffinityScale scale) {
    int m = cells.cells();
    return new Spectrum(
        workers -> {
          Memory.requireHeap(24.0 * m * m, "the bridges between " + m + " cells");
          BridgeSums sums = BridgeAffinity.sums(points, cells, 2, workers);
          return new CellGraph(
              sums.toAffinity(workers), cells.centres(), sums.masses(), scale, workers);
        },
        m,
        k);
  }

  public synchronized CellGraph graph() {
    if (graph == null) {
      try (Workers alone = new Workers(1, null)) {
        graph = source.apply(alone);
      }
    }
    return graph;
  }

  /** Returns the k + 1 smallest eigenvalues, or all if there are fewer cells. */
  public synchronized double[] eigenvalues() {
    if (eigenvalues == null) {
      try (Workers alone = new Workers(1, null)) {
        double[] all = SymmetricEigen.values(graph().laplacian(alone), alone::checkpoint);
        eigenvalues = Arrays.stream(all).limit(k + 1L).map(value -> Math.max(0, value)).toArray();
      }
    }
    return eigenvalues.clone();
  }

  public double eigengap() {
    return cells <= k ? 0 : Embedding.eigengap(eigenvalues(), k);
  }
}
