package dev.spectralbridges.engine.sampled;

import dev.spectralbridges.engine.bridges.Rows;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Centres;

/** All the rows that a sample was drawn from. A fit only asks them for sums. */
public interface Population {
  /**
   * Takes over the preprocessing that the session has fitted. This comes before any sum.
   *
   * @param manyPasses whether the preprocessed rows are worth keeping
   */
  void preprocess(Session session, boolean manyPasses);

  /** Counts the rows of each cell, and finds how far they reach. */
  CellSurvey survey(Centres centres);

  /** Returns the rows as the paper's algorithm needs them. */
  Rows forBridges(Session session);
}
