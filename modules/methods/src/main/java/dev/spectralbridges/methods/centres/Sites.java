package dev.spectralbridges.methods.centres;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.features.RowMap;
import dev.spectralbridges.engine.features.SparseMap;
import dev.spectralbridges.serving.model.DenseFinder;
import dev.spectralbridges.serving.model.EuclideanFinder;
import dev.spectralbridges.serving.model.Finder;
import dev.spectralbridges.serving.model.Scratch;
import dev.spectralbridges.serving.model.SparseFinder;

/** The sites of a finder, with the search for whole matrices. */
public interface Sites {
  Finder finder();

  RowMap map();

  int[] nearest(Matrix points, int threads);

  static Sites of(Finder finder) {
    return switch (finder) {
      case EuclideanFinder euclidean -> new EuclideanSites(new Locator(euclidean));
      case SparseFinder sparse -> new SparseSites(new SparseMap(sparse.sparseMap()), sparse);
      default -> new ScannedSites((DenseFinder) finder);
    };
  }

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
