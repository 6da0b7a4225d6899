import java.util.Locale;
import java.util.Random;

/**
 * Writes four shapes that k-means cannot separate: a ring, the blob inside it, and two interlocked
 * moons. Run it as {@code java examples/Shapes.java > examples/shapes.csv}.
 */
public final class Shapes {
  private static final double NOISE = 0.06;
  private static final Random RANDOM = new Random(1);

  private Shapes() {}

  public static void main(String[] args) {
    System.out.print("x,y,label\n");
    arc("ring", 600, -2.4, 0.25, 1.2, 0, 2);
    for (int i = 0; i < 200; i++) {
      point("blob", -2.4, 0.25, 3 * NOISE);
    }
    arc("upper moon", 400, 0.6, 0, 1, 0, 1);
    arc("lower moon", 400, 1.6, 0.4, 1, 1, 2);
  }

  /** Scatters points along an arc around (x, y). Angles are in half turns. */
  private static void arc(
      String label, int points, double x, double y, double radius, double from, double to) {
    for (int i = 0; i < points; i++) {
      double angle = Math.PI * (from + (to - from) * RANDOM.nextDouble());
      point(label, x + radius * StrictMath.cos(angle), y + radius * StrictMath.sin(angle), NOISE);
    }
  }

  private static void point(String label, double x, double y, double spread) {
    double noisyX = x + spread * RANDOM.nextGaussian();
    double noisyY = y + spread * RANDOM.nextGaussian();
    System.out.print(String.format(Locale.ROOT, "%.3f,%.3f,%s\n", noisyX, noisyY, label));
  }
}
