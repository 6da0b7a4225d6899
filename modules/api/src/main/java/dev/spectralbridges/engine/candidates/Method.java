package dev.spectralbridges.engine.candidates;

/** The ways in which candidates are made. The trained trees know them by their place. */
public enum Method {
  BRIDGES("the bridges"),
  K_MEANS("k-means"),
  AVERAGE("average linkage"),
  COMMUNITIES("the communities of the neighbour graph"),
  MUTUAL("the communities of mutual neighbours"),
  GAPS("the widest gaps"),
  SHARP_PEAKS("sharp peaks of density"),
  BROAD_PEAKS("broad peaks of density"),
  GAUSSIANS("Gaussians of any shape"),
  // The others cost too much to try for every k.
  COARSE_BRIDGES("the bridges between coarse cells"),
  MIDDLING_BRIDGES("the bridges between cells"),
  FINE_BRIDGES("the bridges between fine cells"),
  COARSE_LAYOUT_BRIDGES("the bridges between coarse cells of the layout"),
  FINE_LAYOUT_BRIDGES("the bridges between fine cells of the layout"),
  LAYOUT_K_MEANS("k-means on the layout"),
  WARD("Ward's linkage"),
  POLISHED_COMMUNITIES("the communities of the neighbour graph"),
  GAPS_OF_LARGE("the widest gaps between large groups"),
  ROUND_GAUSSIANS("round Gaussians"),
  WIDE_GAUSSIANS("Gaussians of any shape"),
  COMMUNITY_GAUSSIANS("Gaussians of any shape"),
  SPHERED_GAUSSIANS("Gaussians of any shape"),
  BRIDGE_CONSENSUS("a consensus of the bridges"),
  GRAPH_CONSENSUS("a consensus on the neighbour graph");

  /** What a user is told. */
  public final String words;

  Method(String words) {
    this.words = words;
  }

  @SuppressWarnings("EnumOrdinal") // The place is what the trained trees know.
  int bit() {
    return 1 << ordinal();
  }

  /** Tells whether this only cuts a tree, which a fit does even when it is out of time. */
  boolean isCheap() {
    return compareTo(AVERAGE) >= 0 && compareTo(GAUSSIANS) < 0;
  }

  /** Tells whether a survey of all values of k tries this method for this one. */
  boolean surveys(int k) {
    return compareTo(GAUSSIANS) < 0 || (this == GAUSSIANS && k <= Pool.EVERY_K);
  }
}
