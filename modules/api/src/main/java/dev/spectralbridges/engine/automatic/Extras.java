package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.bridges.Labelling;
import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.novelty.FamiliarFit;
import dev.spectralbridges.kernels.cells.Tessellation;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a fit adds to its cells: what is familiar to them and, if asked, noise and levels. */
public record Extras(boolean noise, boolean levels) {
  /**
   * Returns the outcome with those, for the rows of the session.
   *
   * @param known the fit, if it was the default
   */
  public Outcome addTo(Outcome outcome, @Nullable DefaultFit known, Session session) {
    return addTo(outcome, known, session, new long[0]);
  }

  /**
   * As above, where the session may hold just a sample.
   *
   * @param allInCell the rows of the whole population in each cell, or none if those are the
   *     session's
   */
  public Outcome addTo(
      Outcome found, @Nullable DefaultFit known, Session session, long[] allInCell) {
    try (Track _ = session.monitor().track(found.cellCentres().length).enter(Stage.LABELLING)) {
      Outcome outcome = FamiliarFit.addTo(found, session, noise);
      if (!noise && !levels) {
        return outcome;
      }
      int cells = outcome.locator().count();
      long[] all = new long[cells];
      long[] kept = new long[cells];
      int[] labels = outcome.rows().labels();
      for (int row = 0; row < labels.length; row++) {
        all[outcome.cellOfRow()[row]]++;
        kept[outcome.cellOfRow()[row]] += labels[row] < 0 ? 0 : 1;
      }
      for (int cell = 0; cell < allInCell.length; cell++) {
        kept[cell] =
            all[cell] == 0
                ? allInCell[cell]
                : Math.round((double) allInCell[cell] * (double) kept[cell] / (double) all[cell]);
        all[cell] = allInCell[cell];
      }
      List<int[]> groups =
          levels
              ? groups(outcome, known == null ? DefaultFit.beside(session) : known, session)
              : List.of();
      return outcome.with(
          Labelling.numbered(outcome.table(), kept, Arrays.stream(all).sum(), groups),
          new float[0]);
    }
  }

  private static List<int[]> groups(Outcome outcome, DefaultFit fit, Session session) {
    if (fit.sample().count() == 1) {
      return List.of(new int[outcome.locator().count()]);
    }
    return Levels.of(
        fit.open(),
        Tessellation.of(fit.sample().points, outcome.locator().centres(), session.workers()),
        outcome.table());
  }
}
