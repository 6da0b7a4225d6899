package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.graph.Spectrum;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.CellTable;

/**
 * What a fit found.
 *
 * @param cellOfRow empty if the rows lie elsewhere
 * @param remoteness of each row; empty if no row can be noise or remote
 * @param cellCentres in the caller's units, like the inertia
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Outcome(
    Locator locator,
    CellTable table,
    int[] cellOfRow,
    float[] remoteness,
    double[][] cellCentres,
    double cellInertia,
    Spectrum spectrum) {
  public CellModel model() {
    return new CellModel(locator.finder(), table);
  }

  public Outcome with(CellTable newTable, float[] newRemoteness) {
    return new Outcome(
        locator,
        newTable,
        cellOfRow,
        newRemoteness.length > 0 ? newRemoteness : remoteness,
        cellCentres,
        cellInertia,
        spectrum);
  }
}
