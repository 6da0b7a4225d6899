package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelOutput;

/**
 * Fitted preprocessing of dense or sparse rows. It refuses a point of another length, or not
 * finite.
 */
public sealed interface PointMap permits DensePointMap, SparsePointMap {
  Inputs inputs();

  /** Returns the number of values in a mapped point. */
  int outputs();

  /** Returns the length of each of the two buffers for one point. */
  int room();

  /** Maps one point, and returns the buffer that holds the result. */
  float[] map(double[] point, float[] buffer, float[] spare);

  /** Maps one point, and returns the buffer that holds the result. */
  float[] map(float[] point, float[] buffer, float[] spare);

  /** Maps one point whose gaps are NaN, if the map knows how to fill them. */
  default float[] mapWithGaps(double[] point, float[] buffer, float[] spare) {
    return map(point, buffer, spare);
  }

  /** Returns which of the two buffers holds the mapped rows as they were before any shortening. */
  default float[] full(float[] mapped, float[] buffer, float[] spare) {
    return mapped;
  }

  void write(ModelOutput out);
}
