package dev.spectralbridges.engine.candidates;

import java.util.Arrays;

/**
 * A partition of the rows.
 *
 * @param labels numbered in the order of their first rows
 * @param makers a bit for each {@link Method} that made it
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the array.
public record Candidate(int[] labels, int clusters, int makers) {
  /** Tells whether most methods of a survey made this very partition. */
  public boolean isCommon() {
    return 2 * Integer.bitCount(makers) > Integer.numberOfTrailingZeros(Method.GAUSSIANS.bit());
  }

  public Method firstMaker() {
    return Arrays.stream(Method.values())
        .filter(method -> (makers & method.bit()) != 0)
        .findFirst()
        .orElseThrow();
  }
}
