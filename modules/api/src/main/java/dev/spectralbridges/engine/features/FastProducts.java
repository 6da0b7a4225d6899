package dev.spectralbridges.engine.features;

import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.features.Products;
import dev.spectralbridges.serving.features.Sketch;
import dev.spectralbridges.serving.features.Step;
import dev.spectralbridges.serving.features.Vectors;
import org.jspecify.annotations.Nullable;

/** The products of a step on the vector kernels, for blocks of rows. */
public final class FastProducts implements Products {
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

  /** Returns some rows as the cells see them, which is as they are if there is no sketch. */
  public static Points shorten(Points full, @Nullable Sketch sketch) {
    if (sketch == null) {
      return full;
    }
    Step step = accelerate(sketch);
    float[] values = new float[full.count() * step.outputs()];
    float[] rows = full.newBlock();
    float[] room = new float[full.blockRows() * step.room()];
    for (int block = 0; block < full.blocks(); block++) {
      int count = full.loadBlock(block, rows);
      System.arraycopy(
          step.apply(rows, count, room),
          0,
          values,
          block * full.blockRows() * step.outputs(),
          count * step.outputs());
    }
    return Points.of(values, step.outputs());
  }
}
