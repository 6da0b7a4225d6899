package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.sample.Sample;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Each cluster cut in two by k-means. These cuts are as good as arbitrary, so they show what a
 * border looks like where the data have none.
 */
final class Halves {
  private static final int SAMPLE_ROWS = 400;

  private Halves() {}

  /** Returns each row's half, where half h of cluster c is 2c + h. */
  static int[] of(Sample sample, int[] clusters, int k, SplittableRandom random, Workers workers) {
    int[] labels = new int[clusters.length];
    Grouping grouping = new Grouping(clusters, k);
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(k).toList();
    workers.forEach(
        k,
        cluster -> {
          int[] rows = grouping.members(cluster);
          int[] halves =
              rows.length < 2
                  ? new int[rows.length]
                  : halve(sample.points.select(rows), randoms.get(cluster), workers);
          for (int i = 0; i < rows.length; i++) {
            labels[rows[i]] = 2 * cluster + halves[i];
          }
        });
    return labels;
  }

  private static int[] halve(Points rows, SplittableRandom random, Workers workers) {
    Points some = rows.weighted(null).sample(SAMPLE_ROWS, random);
    Tessellation halves =
        new Tessellator(some, 0, workers).refine(some.sample(2, random).toArray(), 2, 10, _ -> {});
    return Tessellation.of(rows, halves.centres(), workers).cellOfPoint();
  }
}
