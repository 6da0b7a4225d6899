package dev.spectralbridges.methods.centres;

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
}
