package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.features.Placements;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.graph.Spectrum;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.model.CellModel;

/**
 * What a fit found.
 *
 * @param cellOfRow empty if the rows lie elsewhere
 * @param remoteness of each row; empty if no row can be noise or remote
 * @param scores of each row, where they matter to its label or confidence; else empty
 * @param cellCentres in the caller's units, like the inertia
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Outcome(
    Locator locator,
    CellTable table,
    int[] cellOfRow,
    float[] remoteness,
    float[] scores,
    double[][] cellCentres,
    double cellInertia,
    Spectrum spectrum) {
  public CellModel model() {
    return new CellModel(locator.finder(), table);
  }

  public Placements rows() {
    return new Placements(table, cellOfRow, remoteness, scores);
  }

  public Outcome scored(CellTable newTable, float[] newScores) {
    return new Outcome(
        locator, newTable, cellOfRow, remoteness, newScores, cellCentres, cellInertia, spectrum);
  }

  /**
   * Returns this outcome with the cell of each row of the session, also where those are a sample.
   */
  public Outcome located(Session session) {
    Points points = session.features().points();
    return cellOfRow.length == points.count()
        ? this
        : new Outcome(
            locator,
            table,
            Tessellation.of(points, locator.centres(), session.workers()).cellOfPoint(),
            remoteness,
            scores,
            cellCentres,
            cellInertia,
            spectrum);
  }

  public Outcome with(CellTable newTable, float[] newRemoteness) {
    return new Outcome(
        locator,
        newTable,
        cellOfRow,
        newRemoteness.length > 0 ? newRemoteness : remoteness,
        scores,
        cellCentres,
        cellInertia,
        spectrum);
  }
}
