package dev.spectralbridges.methods;

import java.util.List;

/** The result of {@link Agglomerative}: one cut, and the dendrogram for others. */
public final class AgglomerativeFit extends MethodFit {
  private final Dendrogram dendrogram;

  AgglomerativeFit(Dendrogram dendrogram, int k, List<String> notices) {
    super(dendrogram.numbering(k), notices);
    this.dendrogram = dendrogram;
  }

  /** Returns all merges. The labels are what its first n − {@link #clusters} make. */
  public Dendrogram dendrogram() {
    return dendrogram;
  }
}
