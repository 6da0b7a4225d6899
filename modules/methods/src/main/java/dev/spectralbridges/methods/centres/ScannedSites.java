package dev.spectralbridges.methods.centres;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.serving.model.DenseFinder;
import dev.spectralbridges.serving.model.Scratch;
import java.util.function.ToIntFunction;

/** Sites among dense rows that have no faster search than their finder's own. */
public record ScannedSites(FeatureMap map, DenseFinder finder) implements Sites {
  public ScannedSites(DenseFinder finder) {
    this(new FeatureMap(finder.denseMap()), finder);
  }

  @Override
  public int[] nearest(Matrix points, int threads) {
    return each(points, threads, found -> found.site);
  }

  /** Returns a function of what is found for each row. */
  public int[] each(Matrix points, int threads, ToIntFunction<Scratch> function) {
    int[] results = new int[points.rows()];
    map.mapAll(
        points,
        threads,
        () -> {
          Scratch scratch = finder.newScratch();
          return (rows, first, count) -> {
            for (int r = 0; r < count; r++) {
              finder.find(rows, r * map.outputs(), scratch);
              results[first + r] = function.applyAsInt(scratch);
            }
          };
        });
    return results;
  }
}
