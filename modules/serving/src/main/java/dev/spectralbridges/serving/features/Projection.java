package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.function.Function;

/** Projects rows on fixed axes. */
public final class Projection implements Step {
  static final int TAG = 3;

  public final Vectors axes;
  private final Products products;

  /** Takes row-major axes. */
  public Projection(float[] axes, int inputs) {
    this.axes = new Vectors(axes, inputs);
    products = this.axes;
  }

  private Projection(Vectors axes, Products products) {
    this.axes = axes;
    this.products = products;
  }

  @Override
  public Step on(Function<Vectors, Products> kernels) {
    return new Projection(axes, kernels.apply(axes));
  }

  @Override
  public int outputs() {
    return axes.count();
  }

  @Override
  public int room() {
    return products.room();
  }

  @Override
  public float[] apply(float[] rows, int count, float[] spare) {
    products.dots(rows, count, spare);
    return spare;
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(TAG);
    out.writeInt(outputs());
    out.writeFloats(axes.values());
  }

  static Projection read(ModelInput in, int inputs) throws IOException {
    int outputs = in.readInt("the number of axes", 1, inputs);
    return new Projection(in.readFloats("the axes", (long) outputs * inputs), inputs);
  }
}
