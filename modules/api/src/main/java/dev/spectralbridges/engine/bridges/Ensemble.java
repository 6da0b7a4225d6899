package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.engine.bridges.Algorithm.Run;
import dev.spectralbridges.engine.consensus.Ballots;
import dev.spectralbridges.engine.graph.Embedding;
import dev.spectralbridges.kernels.cells.Tessellation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Runs of the algorithm at several scales, finest first. They run side by side and share the
 * threads. Only the finest keeps its m × m matrices.
 */
final class Ensemble {
  static final int DEFAULT_SIZE = 16;

  private final Workshop workshop;
  private final Tessellation[] tessellations;
  private final Embedding[] embeddings;
  private final int[][][] cuts;
  private @Nullable Run finest;

  /** Makes a run for each of these numbers of cells. Together they are this share of the fit. */
  Ensemble(
      Workshop workshop,
      BridgesOptions options,
      int[] cells,
      SplittableRandom random,
      double share) {
    this.workshop = workshop;
    List<Recipe> recipes = new ArrayList<>();
    for (int t = 0; t < cells.length; t++) {
      recipes.add(
          cells.length == 1
              ? Recipe.paper(options, cells[t], random.split())
              : Recipe.voter(options, cells[t], t, random.split()));
    }
    tessellations = new Tessellation[cells.length];
    embeddings = new Embedding[cells.length];
    cuts = new int[cells.length][][];
    double shareOfCell = share / Arrays.stream(cells).asDoubleStream().sum();
    workshop.passes().foresee(recipes);
    workshop
        .session()
        .workers()
        .forEach(cells.length, t -> keep(t, workshop.run(recipes.get(t), shareOfCell * cells[t])));
  }

  private void keep(int t, Run run) {
    tessellations[t] = run.cells();
    embeddings[t] = run.embedding();
    cuts[t] = run.clusterOfCell();
    if (t == 0) {
      finest = run;
    }
  }

  Run finest() {
    return Objects.requireNonNull(finest);
  }

  /** Returns the counts over the runs' cuts into k clusters. */
  Ballots ballots(int k) {
    int[][] clusterOfCell = Arrays.stream(cuts).map(own -> own[k]).toArray(int[][]::new);
    return workshop.passes().ballots(List.of(tessellations), clusterOfCell, k);
  }

  double meanEigengap(int k) {
    return Arrays.stream(embeddings).mapToDouble(own -> own.eigengap(k)).sum() / embeddings.length;
  }
}
