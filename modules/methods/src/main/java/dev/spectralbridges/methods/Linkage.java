package dev.spectralbridges.methods;

/** The distance between two clusters, which is the height at which they merge. */
public enum Linkage {
  /** The least distance between a row of one and a row of the other. */
  SINGLE,
  /** The greatest distance between a row of one and a row of the other. */
  COMPLETE,
  /** The mean distance between the rows of one and those of the other (UPGMA). */
  AVERAGE,
  /** The square root of twice the rise in inertia that merging causes. Euclidean only. */
  WARD
}
