package dev.spectralbridges.methods.centres;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.serving.model.EuclideanFinder;

/** Sites among dense rows, by Euclidean distance. */
public record EuclideanSites(Locator locator) implements Sites {
  @Override
  public EuclideanFinder finder() {
    return locator.finder();
  }

  @Override
  public FeatureMap map() {
    return locator.map();
  }

  @Override
  public int[] nearest(Matrix points, int threads) {
    return locator.nearest(points, threads, null);
  }
}
