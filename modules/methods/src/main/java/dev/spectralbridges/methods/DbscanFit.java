package dev.spectralbridges.methods;

import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.methods.density.DensityClusters;
import java.util.List;

/** The result of {@link Dbscan}. Noise has the label −1. */
public final class DbscanFit extends MethodFit {
  private final int[] coreRows;
  private final double eps;

  DbscanFit(DensityClusters found, double eps, List<String> notices) {
    super(new Numbering(found.groupOfRow(), found.groups()), notices);
    coreRows = found.coreRows();
    this.eps = eps;
  }

  /** Returns the core rows, in rising order. */
  public int[] coreRows() {
    return coreRows.clone();
  }

  /** Returns the radius, as given or as taken from the data. */
  public double eps() {
    return eps;
  }
}
