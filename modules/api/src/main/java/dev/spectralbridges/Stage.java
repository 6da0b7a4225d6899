package dev.spectralbridges;

/** A stage of a fit. Later releases may add stages. */
public enum Stage {
  /** Checking, centring and transforming the rows. */
  PREPROCESSING,
  /** Choosing the first centres. */
  SEEDING,
  /** Lloyd's iterations. */
  LLOYD,
  /** The bridge affinity between cells. */
  BRIDGES,
  /** Scaling the affinity and solving the eigenproblem. */
  EMBEDDING,
  /** Clustering the cells. */
  CELL_CLUSTERS,
  /** Combining the tessellations. */
  CONSENSUS,
  /** Finding each row's neighbours. */
  NEIGHBOURS,
  /**
   * The main work of another method than the bridges, or proposing the candidates of a default fit.
   */
  CLUSTERING,
  /** Labelling every row and building the model. */
  LABELLING,
  /** Judging a clustering. */
  SCORING,
  /** Laying the neighbour graph out in a few dimensions. */
  LAYOUT,
  /** Turning the clusters of a sample into the cells of a model. */
  DISTILLING,
  /** Finding how many groups there are. */
  COUNTING
}
