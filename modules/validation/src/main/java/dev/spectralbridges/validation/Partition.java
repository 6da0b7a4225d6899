package dev.spectralbridges.validation;

import dev.spectralbridges.Clustering;
import dev.spectralbridges.engine.fitting.Numbering;
import java.util.List;

/** The result of a clusterer that is built on others. */
record Partition(Numbering numbering, List<String> notices) implements Clustering {
  @Override
  public int[] labels() {
    return numbering.labels();
  }

  @Override
  public int clusters() {
    return numbering.clusters();
  }

  @Override
  public int[] sizes() {
    return numbering.sizes();
  }
}
