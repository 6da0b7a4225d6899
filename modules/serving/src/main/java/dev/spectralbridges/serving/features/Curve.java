package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;

/**
 * How one column of a table counts: a logarithm if it is skewed, a common scale, and a weight.
 *
 * @param output the value that it adds to, or −1 if it is left out
 * @param block the number that the dummies of one category share, or −1
 * @param knee the size from which values count by their logarithm, or 0 if none do
 * @param centre what becomes 0; of a column that is left out, its usual value
 */
public record Curve(
    int output, int block, double knee, double centre, double scale, double weight) {
  /** Beyond so many deviations a value counts by its logarithm, so that no stray outweighs all. */
  public static final double TAIL = 4;

  public static Curve leftOut(double usual) {
    return new Curve(-1, -1, 0, usual, 1, 0);
  }

  public double apply(double value) {
    double z = (bend(value, knee) - centre) * scale;
    double beyond = Math.abs(z) - TAIL;
    return weight * (beyond > 0 ? Math.copySign(TAIL + StrictMath.log1p(beyond), z) : z);
  }

  double undo(double mapped) {
    double z = mapped / weight;
    double beyond = Math.abs(z) - TAIL;
    double bent =
        centre + (beyond > 0 ? Math.copySign(TAIL + StrictMath.expm1(beyond), z) : z) / scale;
    return knee > 0 ? knee * StrictMath.sinh(bent) : bent;
  }

  /** The inverse hyperbolic sine: a logarithm that also takes 0 and negative values. */
  public static double bend(double value, double knee) {
    if (knee == 0) {
      return value;
    }
    double size = Math.min(Math.abs(value) / knee, 1e150);
    return Math.copySign(StrictMath.log(size + Math.sqrt(size * size + 1)), value);
  }

  void write(ModelOutput out) {
    out.writeInt(output);
    out.writeInt(block);
    out.writeDoubles(new double[] {knee, centre, scale, weight});
  }

  static Curve read(ModelInput in, int columns) throws IOException {
    int output = in.readInt("a column's place", -1, columns - 1);
    int block = in.readInt("a column's category", -1, columns - 1);
    double[] values = in.readDoubles("a column's curve", 4);
    return new Curve(output, block, values[0], values[1], values[2], values[3]);
  }
}
