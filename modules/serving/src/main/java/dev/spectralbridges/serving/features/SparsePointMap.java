package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;
import java.util.Objects;

/**
 * The preprocessing of rows that stay sparse. It scales and never centres, which keeps the zeros
 * and changes no distance.
 *
 * @param step the length, in the units of the preprocessed rows, of a mapped step of 1
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the array.
public record SparsePointMap(Inputs inputs, boolean normalizes, double step, double[] factor)
    implements PointMap {
  @Override
  public int outputs() {
    return factor.length;
  }

  @Override
  public int room() {
    return factor.length;
  }

  @Override
  public float[] map(double[] point, float[] buffer, float[] spare) {
    inputs.requireCount(Objects.requireNonNull(point, "point").length, "point");
    for (int j = 0; j < point.length; j++) {
      buffer[j] =
          (float)
              Math.max(
                  -Float.MAX_VALUE, Math.min(Float.MAX_VALUE, inputs.requireFinite(point[j], j)));
    }
    return scale(buffer);
  }

  @Override
  public float[] map(float[] point, float[] buffer, float[] spare) {
    inputs.requireCount(Objects.requireNonNull(point, "point").length, "point");
    for (int j = 0; j < point.length; j++) {
      buffer[j] = (float) inputs.requireFinite(point[j], j);
    }
    return scale(buffer);
  }

  private float[] scale(float[] row) {
    double scale = normalizes ? inverseLength(row, 0, factor.length) : 1;
    for (int j = 0; j < factor.length; j++) {
      row[j] = scaled(row[j], j, scale);
    }
    return row;
  }

  /** Maps the entries of a sparse row in place. */
  public void scale(int[] columns, float[] values, int count) {
    double scale = normalizes ? inverseLength(values, 0, count) : 1;
    for (int i = 0; i < count; i++) {
      values[i] = scaled(values[i], columns[i], scale);
    }
  }

  private float scaled(float value, int column, double scale) {
    return (float) (scale * factor[column] * value);
  }

  /** Returns one over the length of a run of values, or 0 for zeros. */
  static double inverseLength(float[] values, int from, int count) {
    double squares = 0;
    for (int i = from; i < from + count; i++) {
      squares += (double) values[i] * values[i];
    }
    return squares > 0 ? 1 / Math.sqrt(squares) : 0;
  }

  @Override
  public void write(ModelOutput out) {
    inputs.write(out);
    out.writeInt(normalizes ? 1 : 0);
    out.writeDouble(step);
    out.writeDoubles(factor);
  }

  public static SparsePointMap read(ModelInput in) throws IOException {
    Inputs inputs = Inputs.read(in);
    return new SparsePointMap(
        inputs,
        in.readInt("the flag for unit length", 0, 1) == 1,
        in.readDouble("the step"),
        in.readDoubles("the factors", inputs.count()));
  }
}
