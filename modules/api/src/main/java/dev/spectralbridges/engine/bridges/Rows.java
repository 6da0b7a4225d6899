package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.engine.consensus.Ballots;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.kernels.cells.BridgeSums;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Tessellation;
import java.util.List;

/**
 * All that Spectral Bridges asks of the preprocessed rows: sums over them. A fit in this JVM and
 * one on a cluster differ only here. A tessellation of rows that lie elsewhere lists no points.
 */
public interface Rows {
  /** Returns the number of rows of positive weight. */
  long count();

  int columns();

  /** Counts the distinct rows of positive weight, and stops at {@code enough}. */
  int countDistinct(int enough);

  /**
   * Prepares for tessellations of these sizes.
   *
   * @param heap the bytes that the algorithm itself needs, for refusing a fit that cannot be held
   */
  Passes prepare(int[] cells, double heap, String work);

  /** The passes of one fit. */
  interface Passes {
    /** Tells of all the runs to come, so that they can share passes that are costly. */
    default void foresee(List<Recipe> recipes) {}

    /** Returns the cells: k-means++, then Lloyd's iterations. */
    Tessellation tessellate(Recipe recipe, Track track);

    BridgeSums bridgeSums(Recipe recipe, Tessellation cells);

    /** Partition t puts a row in the cluster {@code clusterOfCell[t]} of its cell. */
    Ballots ballots(List<Tessellation> tessellations, int[][] clusterOfCell, int clusters);

    /** Puts every row in a cell, also those that took no part in the learning. */
    Tessellation complete(Tessellation learnt);

    CellSurvey survey(Tessellation complete);
  }
}
