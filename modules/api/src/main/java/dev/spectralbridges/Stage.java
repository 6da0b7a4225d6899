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
  /** Finding each row's neighbours, in other methods than Spectral Bridges. */
  NEIGHBOURS,
  /** The main work of another method than Spectral Bridges. */
  CLUSTERING,
  /** Labelling every row and building the model. */
  LABELLING,
  /** Judging a clustering. */
  SCORING
}
