package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;

/**
 * A clustering method with its options. It is immutable, so any number of threads may use one, and
 * the same data give the same result for any number of threads.
 */
public interface Clusterer {
  /**
   * Clusters the rows. The result does not refer to the matrix, which may be closed afterwards.
   *
   * @throws IllegalArgumentException if the data do not allow it, or it cannot fit in memory
   * @throws IllegalStateException if the matrix is closed, or a native library cannot be loaded
   * @throws java.util.concurrent.CancellationException if this thread is interrupted; its interrupt
   *     status stays set
   */
  Clustering fit(Matrix points);
}
