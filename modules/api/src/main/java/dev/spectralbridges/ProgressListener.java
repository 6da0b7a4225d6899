package dev.spectralbridges;

/** Hears how far a fit has come. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Is called from any of the fit's threads, one call at a time. An exception ends the fit.
   *
   * @param fraction the share of the whole fit that is done; it never falls, and ends at 1
   */
  void update(Stage stage, double fraction);
}
