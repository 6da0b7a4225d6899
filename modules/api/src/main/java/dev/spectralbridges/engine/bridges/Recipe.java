package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.engine.graph.AffinityScale;
import dev.spectralbridges.kernels.cells.Lloyd;
import dev.spectralbridges.kernels.cells.Tessellator;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;

/**
 * How one tessellation is made.
 *
 * @param votes whether it is one of a consensus: then a bridge also counts by the masses of its
 *     cells, and near-tied eigenvectors join the embedding
 */
public record Recipe(
    int cells,
    int iterations,
    double power,
    AffinityScale scale,
    boolean votes,
    SplittableRandom random) {

  static Recipe paper(BridgesOptions options, int cells, SplittableRandom random) {
    int iterations = options.iterations() > 0 ? options.iterations() : 20;
    double power = options.power() > 0 ? options.power() : 2;
    return new Recipe(cells, iterations, power, options.scale(), false, random);
  }

  /** A voter may be rough. Powers 2 and 1 err in different places, so voters take turns. */
  static Recipe voter(BridgesOptions options, int cells, int place, SplittableRandom random) {
    int iterations = options.iterations() > 0 ? options.iterations() : 10;
    double power = options.power() > 0 ? options.power() : 2 - place % 2;
    return new Recipe(cells, iterations, power, options.scale(), true, random);
  }

  /** Seeds a run of Lloyd's iterations, which will report each part of them that is done. */
  public Lloyd seed(Tessellator rows, int columns, DoubleConsumer progress) {
    // In few columns seeding is cheap, and Lloyd can do less to mend poor seeds.
    float[] seeds = rows.seed(cells, cells * (columns <= 8 && !votes ? 20 : 10), random);
    return new Lloyd(
        seeds, cells, columns, iterations, done -> progress.accept((double) done / iterations));
  }
}
