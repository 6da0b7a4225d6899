package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.function.Function;

/**
 * Shortens a wide row to its leading principal coordinates, followed by the length of what they
 * leave out. That last value keeps a point remote that is far away only in the other directions.
 */
public final class Sketch implements Step {
  static final int TAG = 6;

  /** This share of a squared length is what rounding can leave of a row within the axes. */
  public static final double ROUNDING = 1e-5;

  private final Vectors axes;
  private final Products products;

  /** Takes row-major axes. */
  public Sketch(float[] axes, int inputs) {
    this.axes = new Vectors(axes, inputs);
    products = this.axes;
  }

  private Sketch(Vectors axes, Products products) {
    this.axes = axes;
    this.products = products;
  }

  @Override
  public Step on(Function<Vectors, Products> kernels) {
    return new Sketch(axes, kernels.apply(axes));
  }

  public Vectors axes() {
    return axes;
  }

  @Override
  public int outputs() {
    return axes.count() + 1;
  }

  @Override
  public int room() {
    return Math.max(outputs(), products.room());
  }

  @Override
  public float[] apply(float[] rows, int count, float[] spare) {
    products.dots(rows, count, spare);
    int d = axes.width();
    int h = axes.count();
    for (int r = count - 1; r >= 0; r--) {
      float rest = rest(squares(rows, r * d, d), squares(spare, r * h, h));
      System.arraycopy(spare, r * h, spare, r * (h + 1), h);
      spare[r * (h + 1) + h] = rest;
    }
    return spare;
  }

  /** Returns the last value, from the squared lengths of a row and of its principal coordinates. */
  public static float rest(double whole, double principal) {
    return (float) Math.sqrt(Math.max(0, (1 - ROUNDING) * whole - principal));
  }

  public static double squares(float[] values, int from, int count) {
    double s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    int at = from;
    for (; at + 3 < from + count; at += 4) {
      s0 += (double) values[at] * values[at];
      s1 += (double) values[at + 1] * values[at + 1];
      s2 += (double) values[at + 2] * values[at + 2];
      s3 += (double) values[at + 3] * values[at + 3];
    }
    for (; at < from + count; at++) {
      s0 += (double) values[at] * values[at];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** Returns the wide rows within the axes that have these sketches. */
  public float[][] widen(float[] sketches) {
    int d = axes.width();
    int h = axes.count();
    float[][] wide = new float[sketches.length / (h + 1)][d];
    // C2 vectorises the sum only if both arrays are read at the same index.
    float[] vector = new float[d];
    for (int axis = 0; axis < h; axis++) {
      System.arraycopy(axes.values(), axis * d, vector, 0, d);
      for (int r = 0; r < wide.length; r++) {
        float coordinate = sketches[r * (h + 1) + axis];
        float[] row = wide[r];
        for (int j = 0; j < d; j++) {
          row[j] += coordinate * vector[j];
        }
      }
    }
    return wide;
  }

  @Override
  public void write(ModelOutput out) {
    out.requireVersion(2);
    out.writeInt(TAG);
    out.writeInt(axes.count());
    out.writeFloats(axes.values());
  }

  static Sketch read(ModelInput in, int inputs) throws IOException {
    int count = in.readInt("the number of axes", 1, inputs - 1);
    return new Sketch(in.readFloats("the axes", (long) count * inputs), inputs);
  }
}
