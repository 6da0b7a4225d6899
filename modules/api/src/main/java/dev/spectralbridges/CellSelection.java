package dev.spectralbridges;

import dev.spectralbridges.engine.bridges.CellTrials;
import java.util.List;

/** The paper's choice of a number of cells, with the table that it was made from. */
public final class CellSelection {
  /** The normalised eigengaps of the runs with one number of cells. */
  public record Score(int cells, double meanEigengap, double bestEigengap) {}

  private final List<Score> scores;
  private final BridgeFit fit;

  CellSelection(CellTrials made, BridgeFit fit) {
    scores = made.trials().stream().map(t -> new Score(t.cells(), t.mean(), t.best())).toList();
    this.fit = fit;
  }

  /** Returns a score for each candidate, in the order in which they were given. */
  public List<Score> scores() {
    return scores;
  }

  /** Returns the run of highest eigengap among those with the highest mean. */
  public BridgeFit fit() {
    return fit;
  }
}
