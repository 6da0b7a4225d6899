package dev.spectralbridges.serving.cells;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;

/**
 * The scores of familiar rows that had no part in the prototypes which scored them.
 *
 * @param knots rising scores, of which the i-th of K has the share i / (K + 1) below it
 * @param rows how many rows the knots rest on
 * @param noiseShare the share of the training rows that were noise, and so are not among them
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Calibration(float[] knots, int rows, float noiseShare) {
  /** A point is novel if it is less usual than this share of the familiar ones. */
  public static final float NOVEL = 0.95f;

  /** Returns the share of familiar points that score less. */
  public float novelty(float score) {
    int below = 0;
    for (int above = knots.length; below < above; ) {
      int middle = (below + above) >>> 1;
      if (knots[middle] < score) {
        below = middle + 1;
      } else {
        above = middle;
      }
    }
    float last = knots[knots.length - 1];
    double within =
        below == knots.length
            ? 1
                - StrictMath.exp(
                    -4 * (score - last) / Math.max(Float.MIN_NORMAL, last - quantile(0.5)))
            : below == 0
                ? (score > 0 ? score / knots[0] : 0)
                : (score - knots[below - 1]) / (knots[below] - knots[below - 1]);
    return (float) ((below + within) / (knots.length + 1));
  }

  public float quantile(double share) {
    return knots[
        (int) Math.max(0, Math.min(knots.length - 1, Math.round(share * (knots.length + 1)) - 1))];
  }

  /** Returns the score beyond which the model knows little of a point: that of about 1 or 2%. */
  public float edge() {
    return quantile(NOVEL) + width() / 2;
  }

  private float width() {
    return quantile(NOVEL) - quantile(0.5);
  }

  /** Returns how much of what the model knows holds for a point: 1 up to the edge, then fading. */
  float bearing(float score) {
    float beyond = 3 * (score - edge()) / Math.max(Float.MIN_NORMAL, width());
    return beyond > 0 ? 1 / (1 + beyond * beyond) : 1;
  }

  void write(ModelOutput out) {
    out.writeInt(knots.length);
    out.writeFloats(knots);
    out.writeInt(rows);
    out.writeFloats(new float[] {noiseShare});
  }

  static Calibration read(ModelInput in) throws IOException {
    return new Calibration(
        in.readFloats("the familiar scores", in.readCount("the number of familiar scores")),
        in.readInt("the number of familiar rows", 1, Integer.MAX_VALUE),
        in.readFloats("the share of noise", 1)[0]);
  }
}
