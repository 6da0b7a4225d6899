package dev.spectralbridges.engine.features;

import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.serving.features.Products;
import dev.spectralbridges.serving.features.Step;
import dev.spectralbridges.serving.features.Vectors;

/** The products of a step on the vector kernels, for blocks of rows. */
final class FastProducts implements Products {
  /** Vector stores overrun a row by less than this much. */
  private static final int OVERRUN = 64;

  private final LinearMap map;

  private FastProducts(Vectors vectors) {
    map = new LinearMap(vectors.values(), vectors.width());
  }

  static Step accelerate(Step step) {
    return step.on(FastProducts::new);
  }

  @Override
  public int room() {
    return map.outputs() + OVERRUN;
  }

  @Override
  public void dots(float[] rows, int count, float[] out) {
    map.apply(rows, count, out);
  }

  @Override
  public void distances(float[] rows, int count, float[] out) {
    for (int r = 0; r < count; r++) {
      map.distances(rows, r * map.inputs(), out, r * map.outputs());
    }
  }
}
