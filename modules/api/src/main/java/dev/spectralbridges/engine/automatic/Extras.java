package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.bridges.Labelling;
import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.model.CellTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a fit adds to its cells if asked: limits beyond which rows are noise, and levels. */
public record Extras(boolean noise, boolean levels) {
  /** Counts all rows of a fit, wherever they lie. */
  public interface Counter {
    long rows();

    /**
     * Returns the rows in each cell that are within its limit of remoteness; all, without limits.
     */
    long[] within(float[] limits);
  }

  /**
   * Returns the outcome with those, for the rows of the session.
   *
   * @param known the fit, if it was the default
   */
  public Outcome addTo(Outcome outcome, @Nullable DefaultFit known, Session session) {
    float[] remoteness = noise ? Labelling.remoteness(outcome, session) : new float[0];
    int[] cellOfRow = outcome.cellOfRow();
    Counter own =
        new Counter() {
          @Override
          public long rows() {
            return cellOfRow.length;
          }

          @Override
          public long[] within(float[] limits) {
            long[] rows = new long[outcome.cellCentres().length];
            for (int row = 0; row < cellOfRow.length; row++) {
              rows[cellOfRow[row]] +=
                  limits.length == 0 || remoteness[row] <= limits[cellOfRow[row]] ? 1 : 0;
            }
            return rows;
          }
        };
    return addTo(outcome.with(outcome.table(), remoteness), known, session, own);
  }

  /** Returns the outcome with those, for rows of which the session may hold just a sample. */
  public Outcome addTo(
      Outcome outcome, @Nullable DefaultFit known, Session session, Counter counter) {
    if (!noise && !levels) {
      return outcome;
    }
    try (Track _ = session.monitor().track(outcome.cellCentres().length).enter(Stage.LABELLING)) {
      Workers workers = session.workers();
      Locator locator = outcome.locator();
      CellTable table = outcome.table();
      DefaultFit fit = known == null ? DefaultFit.beside(session) : known;
      List<int[]> groups = levels ? List.of(new int[locator.count()]) : List.of();
      // Where all rows are equal, any other point is noise.
      float[] limits = new float[noise ? locator.count() : 0];
      if (fit.sample().count() > 1) {
        Tessellation cells = Tessellation.of(fit.sample().points, locator.centres(), workers);
        groups = levels ? Levels.of(fit.open(), cells, table) : groups;
        limits = noise ? Noise.limits(fit.graph(), cells, table, workers) : limits;
      }
      long[] rows = keptRows(table, limits, counter);
      return outcome.with(
          Labelling.numbered(table, rows, counter.rows(), limits, groups), new float[0]);
    }
  }

  /** Counts the rows in each cell that are no noise. A cluster that would have none keeps all. */
  private static long[] keptRows(CellTable table, float[] limits, Counter counter) {
    long[] rows = counter.within(limits);
    boolean[] hasRows = new boolean[table.clusters()];
    IntStream.range(0, rows.length)
        .filter(cell -> rows[cell] > 0)
        .forEach(cell -> hasRows[table.cluster(cell)] = true);
    int[] bare =
        IntStream.range(0, limits.length).filter(cell -> !hasRows[table.cluster(cell)]).toArray();
    Arrays.stream(bare).forEach(cell -> limits[cell] = 1);
    return bare.length == 0 ? rows : counter.within(limits);
  }
}
