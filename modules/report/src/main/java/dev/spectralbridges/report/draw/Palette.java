package dev.spectralbridges.report.draw;

import java.util.List;

/**
 * Colours for readers with any kind of colour vision. Six are Okabe and Ito's, three are Paul
 * Tol's, and one is nearly black. More would not be told apart, so further clusters change their
 * {@link Marker}.
 */
public final class Palette {
  public static final String INK = "#1c2530";
  public static final String FAINT = "#9aa3ad";
  public static final String MAIN = "#0072b2";
  public static final String ACCENT = "#d55e00";

  public static final List<String> CLUSTERS =
      List.of(
          MAIN, "#e69f00", "#009e73", "#cc79a7", "#56b4e9", ACCENT, "#332288", "#ddcc77", "#222222",
          "#882255");

  private static final int[] RAMP = {0xffffff, 0xc6dff0, 0x62a8d6, 0x17609f, 0x0b1a45};

  private Palette() {}

  /** Returns the colour of a cluster, or of noise for −1. */
  public static String colour(int cluster) {
    return cluster < 0 ? FAINT : CLUSTERS.get(cluster % CLUSTERS.size());
  }

  /** Returns the RGB value for a level from 0 to 1, on a scale that only ever darkens. */
  public static int ramp(double level) {
    double place = Math.clamp(level, 0.0, 1.0) * (RAMP.length - 1);
    int below = Math.min((int) place, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (RAMP[below] >> shift) & 0xff;
      int to = (RAMP[below + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return rgb;
  }
}
