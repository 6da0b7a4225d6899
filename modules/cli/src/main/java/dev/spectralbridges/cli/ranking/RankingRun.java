package dev.spectralbridges.cli.ranking;

import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.cli.input.Input;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.Subsets;

/**
 * One ranking of the values of k up to {@code most}, and the table that it fills.
 *
 * @param limited whether the user set that maximum
 */
public record RankingRun(
    Input input, int most, boolean limited, ProgressListener progress, RankingTable table) {
  /** Returns the largest k that the distinct rows allow, with room for a fit of one more. */
  public int top() {
    int top = Math.min(most, Subsets.distinctRows(input.points(), most + 2) - 2);
    Checks.option(
        top >= 2, "the number of distinct rows", top + 2, "at least 4 to rank values of k");
    return top;
  }
}
