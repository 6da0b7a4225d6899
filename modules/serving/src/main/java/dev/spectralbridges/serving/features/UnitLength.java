package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Arrays;

/** Scales the row {@code base + factor * stored} to unit length. A row of zeros stays zero. */
public final class UnitLength implements Step {
  static final int TAG = 2;

  public final double[] base;
  public final double[] factor;

  public UnitLength(double[] base, double[] factor) {
    this.base = base;
    this.factor = factor;
  }

  @Override
  public int outputs() {
    return base.length;
  }

  @Override
  public float[] apply(float[] rows, int count, float[] spare) {
    for (int r = 0; r < count; r++) {
      normalize(rows, r * base.length);
    }
    return rows;
  }

  private void normalize(float[] rows, int at) {
    if (isZero(rows, at)) {
      Arrays.fill(rows, at, at + base.length, 0);
      return;
    }
    double scale = 1;
    double squares = squares(rows, at, scale);
    if (squares < 0x1p-900 || squares > 0x1p900) {
      scale = squares < 1 ? 0x1p600 : 0x1p-600;
      squares = squares(rows, at, scale);
    }
    double inverse = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    for (int j = 0; j < base.length; j++) {
      rows[at + j] = (float) ((base[j] + factor[j] * rows[at + j]) * scale * inverse);
    }
  }

  /** A zero that was centred and narrowed comes back as rounding, which is no direction. */
  private boolean isZero(float[] rows, int at) {
    for (int j = 0; j < base.length; j++) {
      if (Math.abs(base[j] + factor[j] * rows[at + j]) > 0x1p-24 * Math.abs(base[j])) {
        return false;
      }
    }
    return true;
  }

  private double squares(float[] rows, int at, double scale) {
    double sum = 0;
    for (int j = 0; j < base.length; j++) {
      double value = (base[j] + factor[j] * rows[at + j]) * scale;
      sum += value * value;
    }
    return sum;
  }

  @Override
  public void write(ModelOutput out) {
    out.writeInt(TAG);
    out.writeDoubles(base);
    out.writeDoubles(factor);
  }

  static UnitLength read(ModelInput in, int inputs) throws IOException {
    return new UnitLength(
        in.readDoubles("the bases", inputs), in.readDoubles("the factors", inputs));
  }
}
