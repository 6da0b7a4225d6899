package dev.spectralbridges.methods.centres;

import dev.spectralbridges.engine.features.RowMap;
import dev.spectralbridges.serving.model.Finder;
import dev.spectralbridges.serving.model.Scratch;

/** The sites of a finder, with the map for whole matrices. */
public interface Sites {
  Finder finder();

  RowMap map();

  default int count() {
    return finder().count();
  }

  default int nearest(double[] point) {
    Scratch found = finder().locate(point);
    int site = found.site;
    found.release();
    return site;
  }
}
