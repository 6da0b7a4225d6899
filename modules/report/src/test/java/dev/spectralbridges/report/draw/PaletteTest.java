package dev.spectralbridges.report.draw;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaletteTest {
  /** Normal vision, then protanopia, deuteranopia and tritanopia after Machado and others, 2009. */
  private static final double[][][] VISIONS = {
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}},
    {{0.152, 1.053, -0.205}, {0.115, 0.786, 0.099}, {-0.004, -0.048, 1.052}},
    {{0.367, 0.861, -0.228}, {0.280, 0.673, 0.047}, {-0.012, 0.043, 0.969}},
    {{1.256, -0.077, -0.179}, {-0.078, 0.931, 0.148}, {0.005, 0.691, 0.304}}
  };

  /** From linear RGB to XYZ, over those of white. */
  private static final double[][] XYZ = {
    {0.434, 0.376, 0.190}, {0.213, 0.715, 0.072}, {0.018, 0.109, 0.873}
  };

  @Test
  void coloursStayApartForEveryKindOfVision() {
    for (double[][] vision : VISIONS) {
      for (int i = 0; i < Palette.CLUSTERS.size(); i++) {
        for (int j = 0; j < i; j++) {
          double distance = distance(Palette.colour(i), Palette.colour(j), vision);
          assertTrue(distance > 10, "colours " + j + " and " + i + " differ by " + distance);
        }
      }
    }
    assertTrue(distance("#d62728", "#2ca02c", VISIONS[2]) < 10, "a usual red and green fail");
  }

  @Test
  void fortyClustersAndNoiseAllLookDifferent() {
    assertEquals(
        41,
        IntStream.range(-1, 40).mapToObj(c -> Palette.colour(c) + Marker.of(c)).distinct().count());
  }

  /** Returns the distance in CIELAB. */
  private static double distance(String one, String other, double[][] vision) {
    double[] a = lab(one, vision);
    double[] b = lab(other, vision);
    return Math.hypot(a[0] - b[0], Math.hypot(a[1] - b[1], a[2] - b[2]));
  }

  private static double[] lab(String colour, double[][] vision) {
    int rgb = Integer.decode(colour);
    double[] linear =
        IntStream.of(16, 8, 0)
            .mapToDouble(s -> Math.pow(((rgb >> s) & 0xff) / 255.0, 2.2))
            .toArray();
    double[] f = Arrays.stream(times(XYZ, times(vision, linear))).map(Math::cbrt).toArray();
    return new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
  }

  private static double[] times(double[][] matrix, double[] v) {
    return Arrays.stream(matrix)
        .mapToDouble(row -> Math.clamp(row[0] * v[0] + row[1] * v[1] + row[2] * v[2], 0.0, 1.0))
        .toArray();
  }
}
