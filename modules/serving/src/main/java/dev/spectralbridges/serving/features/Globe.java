package dev.spectralbridges.serving.features;

import dev.spectralbridges.serving.format.ModelInput;
import dev.spectralbridges.serving.format.ModelOutput;
import java.io.IOException;

/**
 * Takes a latitude and a longitude to a place in space, in metres east, north and up from a middle
 * on the globe. Straight distances there rise with those along the surface, across the date line
 * and the poles too.
 */
public final class Globe implements FirstStep {
  static final int TAG = 8;

  /** The mean radius of the Earth, in metres. */
  public static final double RADIUS = 6_371_008.8;

  /** What narrowing to a float can add to a number of degrees. */
  private static final double ROUNDING = 1e-4;

  /** A pair that is no place. Its row counts within the block that was being mapped. */
  public static final class OffGlobe extends IllegalArgumentException {
    private static final long serialVersionUID = 1;
    public final int row;

    OffGlobe(int row, String message) {
      super(message);
      this.row = row;
    }
  }

  /** A stored value stands for {@code base + factor * stored} degrees. */
  public final double[] base;

  public final double[] factor;
  public final double[] middle;
  private final double sinMiddle;
  private final double cosMiddle;

  public Globe(double[] base, double[] factor, double[] middle) {
    this.base = base;
    this.factor = factor;
    this.middle = middle;
    sinMiddle = sin(middle[0]);
    cosMiddle = sin(middle[0] + 90);
  }

  /** Refuses degrees that are no place. */
  public static void check(double latitude, double longitude, int row) {
    boolean first = !(Math.abs(latitude) <= 90 + ROUNDING);
    if (first || !(Math.abs(longitude) <= 360 + ROUNDING)) {
      throw new OffGlobe(
          row,
          first
              ? "the latitude is "
                  + (float) latitude
                  + "; it must be from -90 to 90, and come before the longitude"
              : "the longitude is " + (float) longitude + "; it must be from -360 to 360");
    }
  }

  /** Returns the straight distance between two places that lie so far apart along the surface. */
  public static double chord(double metres) {
    return metres >= Math.PI * RADIUS ? metres : 2 * RADIUS * StrictMath.sin(metres / (2 * RADIUS));
  }

  /** Undoes {@link #chord}. */
  public static double arc(double chord) {
    return 2 * RADIUS * StrictMath.asin(Math.min(1, chord / (2 * RADIUS)));
  }

  @Override
  public int outputs() {
    return 3;
  }

  @Override
  public float[] apply(float[] rows, int count, float[] spare) {
    for (int r = 0; r < count; r++) {
      double latitude = base[0] + factor[0] * rows[2 * r];
      double longitude = base[1] + factor[1] * rows[2 * r + 1];
      check(latitude, longitude, r);
      double sin = sin(latitude);
      double cos = sin(latitude + 90);
      double forward = cos * sin(longitude - middle[1] + 90);
      spare[3 * r] = (float) (RADIUS * cos * sin(longitude - middle[1]));
      spare[3 * r + 1] = (float) (RADIUS * (sin * cosMiddle - forward * sinMiddle));
      spare[3 * r + 2] = (float) (RADIUS * (sin * sinMiddle + forward * cosMiddle - 1));
    }
    return spare;
  }

  /** Taylor's series, to a micrometre: the same on every JVM, and faster than StrictMath. */
  private static double sin(double degrees) {
    double turns = Math.rint(degrees / 180);
    double x = Math.toRadians(degrees - 180 * turns);
    double square = x * x;
    double tail = 1 / 6227020800.0 - square * (1 / 1307674368000.0 - square / 355687428096000.0);
    tail = 1 / 5040.0 - square * (1 / 362880.0 - square * (1 / 39916800.0 - square * tail));
    double sin = x * (1 - square * (1 / 6.0 - square * (1 / 120.0 - square * tail)));
    return ((long) turns & 1) == 0 ? sin : -sin;
  }

  /** Gives the place on the surface above a point, with a longitude from −180 to 180. */
  @Override
  public double[] restore(double[] mapped) {
    double up = mapped[2] + RADIUS;
    double forward = up * cosMiddle - mapped[1] * sinMiddle;
    double north = up * sinMiddle + mapped[1] * cosMiddle;
    return new double[] {
      Math.toDegrees(StrictMath.atan2(north, StrictMath.hypot(forward, mapped[0]))),
      Math.IEEEremainder(middle[1] + Math.toDegrees(StrictMath.atan2(mapped[0], forward)), 360)
    };
  }

  @Override
  public void write(ModelOutput out) {
    out.requireVersion(4);
    out.writeInt(TAG);
    out.writeDoubles(base);
    out.writeDoubles(factor);
    out.writeDoubles(middle);
  }

  static Globe read(ModelInput in, int inputs) throws IOException {
    if (inputs != 2) {
      throw in.invalid("places have " + inputs + " columns");
    }
    return new Globe(
        in.readDoubles("the bases", 2),
        in.readDoubles("the factors", 2),
        in.readDoubles("the middle", 2));
  }
}
