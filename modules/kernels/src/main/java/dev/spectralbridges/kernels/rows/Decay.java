package dev.spectralbridges.kernels.rows;

/** A cheap exp(−x), which unlike the JDK's is the same to the last bit however it is compiled. */
public final class Decay {
  private Decay() {}

  /** Returns nearly exp(−x), for x ≥ 0. */
  public static double of(double x) {
    double root = 1 / (1 + x / 8 + x * x / 128);
    root *= root;
    root *= root;
    return root * root;
  }
}
