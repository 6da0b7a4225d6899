package dev.spectralbridges;

import java.util.concurrent.Executor;

/**
 * The options that every builder of this library has. It is there to be called, not implemented:
 * later releases may add methods.
 *
 * @param <B> the builder itself
 */
public interface EstimatorBuilder<B extends EstimatorBuilder<B>> {
  /** Sets the seed. The default is 0. */
  B seed(long seed);

  /** Limits the threads at work, the caller's included. The default is one for each processor. */
  B threads(int n);

  /**
   * Takes the helper threads from this executor instead of starting them. The calling thread works
   * too, so a fit finishes even if the executor is busy or refuses.
   */
  B executor(Executor executor);

  /** Gives every column unit variance, before any other preprocessing. */
  B standardize(boolean on);

  /**
   * Chooses how each column of a mixed table counts, in place of {@link #standardize}. Skewed
   * amounts get a logarithm, and all a scale that outliers do not set. Dummies named {@code
   * column=value} and columns of two values count by how much they go with the others. Ids and
   * constants stay out. NaN is a gap, which is filled from a similar row. The notices of the fit
   * say what was chosen, and its model keeps it.
   */
  default B prepare(boolean on) {
    throw new UnsupportedOperationException("prepare");
  }

  /**
   * Sets by hand how much a column counts under {@link #prepare}: 1 is as much as an amount, and 0
   * leaves it out. Without names, a column goes by its position from 1.
   */
  default B columnWeight(String column, double weight) {
    throw new UnsupportedOperationException("columnWeight");
  }

  /**
   * Takes the two columns for a latitude and a longitude, in degrees, and clusters by distance on
   * the globe. Radii are then in metres, and centres in degrees.
   */
  default B geo(boolean on) {
    throw new UnsupportedOperationException("geo");
  }

  /** Scales every row to unit length, so that distance follows cosine similarity. */
  B normalize(boolean on);

  /**
   * Projects on this many principal components, after standardising and normalising. A sparse
   * matrix needs this, unless the method takes sparse rows.
   */
  B pca(int components);

  /** Sets a listener for progress. */
  B progress(ProgressListener listener);
}
