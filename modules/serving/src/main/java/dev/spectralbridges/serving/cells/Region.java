package dev.spectralbridges.serving.cells;

import dev.spectralbridges.serving.features.Vectors;
import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;

/**
 * Where the rows of one cluster lay, as prototypes in all the columns: each is the mean of a few
 * neighbouring rows. A point's distance to the region is that to the nearest prototype, lengthened
 * where rows were sparse (the power distance of Brécheteau and Levrard, 2020).
 *
 * @param centres the prototypes, row-major
 * @param spreads what each adds to a squared distance
 * @param scale the distance that scores 1
 * @param limit the score above which a point is noise, in a model that marks it
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Region(float[] centres, float[] spreads, float scale, float limit) {
  public int count() {
    return spreads.length;
  }

  public int columns() {
    return centres.length / spreads.length;
  }

  /** Returns a row's squared distance by way of one prototype. */
  public double square(float[] rows, int offset, int prototype) {
    int d = columns();
    return Vectors.squaredDistance(rows, offset, centres, prototype * d, d) + spreads[prototype];
  }

  /**
   * Returns a row's distance over the scale, or any value up to {@code enough} if it is no more. A
   * row whose coordinates have overflowed scores infinity.
   */
  public float score(float[] rows, int offset, int first, float enough) {
    double least = Double.POSITIVE_INFINITY;
    float score = Float.POSITIVE_INFINITY;
    for (int i = 0, prototype = first; i < count() && score > enough; i++) {
      double square = square(rows, offset, prototype);
      if (square < least) {
        least = square;
        score = (float) (Math.sqrt(square) / scale);
      }
      prototype = prototype + 1 == count() ? 0 : prototype + 1;
    }
    return score;
  }

  public int nearest(float[] rows, int offset) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int prototype = 0; prototype < count(); prototype++) {
      double square = square(rows, offset, prototype);
      best = square < least ? prototype : best;
      least = square < least ? square : least;
    }
    return best;
  }

  void write(ModelOutput out) {
    out.writeInt(count());
    out.writeFloats(centres);
    out.writeFloats(spreads);
    out.writeFloats(new float[] {scale, limit});
  }

  static Region read(ModelInput in, int columns) throws IOException {
    int count = in.readCount("the number of prototypes");
    float[] centres = in.readFloats("the prototypes", (long) count * columns);
    float[] spreads = in.readFloats("the spreads", count);
    float[] lengths = in.readFloats("a region's scale", 2);
    return new Region(centres, spreads, lengths[0], lengths[1]);
  }
}
