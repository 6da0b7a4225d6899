package dev.spectralbridges.report.view;

import static dev.spectralbridges.report.view.Refinement.STEPS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RefinementTest {
  /** A slanted boundary, narrower than a square of the first grid. */
  private static float[] field(double x, double y) {
    float share = (float) Math.clamp(0.5 + 60 * (x - 0.3 * y - 0.33), 0, 1);
    return new float[] {share, 1 - share};
  }

  @Test
  void findsAThinBoundaryWithATenthOfThePlaces() {
    Refinement grid = new Refinement(RefinementTest::field, 1);
    assertTrue(grid.evaluations() < STEPS * STEPS / 10, () -> grid.evaluations() + " places");
    for (int y = 0; y <= STEPS; y++) {
      for (int x = 0; x <= STEPS; x++) {
        float[] shares = field((double) x / STEPS, (double) y / STEPS);
        assertEquals(Math.max(shares[0], shares[1]), grid.stability(x, y), 0.02);
      }
    }
  }
}
