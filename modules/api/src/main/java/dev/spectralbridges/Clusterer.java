package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.fitting.Copied;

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

  /** Clusters the rows of an array, which are copied for as long as the fit takes. */
  default Clustering fit(double[][] points) {
    return Copied.use(points, this::fit);
  }

  /** Clusters the rows of an array, which are copied for as long as the fit takes. */
  default Clustering fit(float[][] points) {
    return Copied.use(points, this::fit);
  }
}
