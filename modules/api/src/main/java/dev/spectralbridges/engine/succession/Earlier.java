package dev.spectralbridges.engine.succession;

import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.serving.model.CellTable;
import dev.spectralbridges.serving.model.Roster;
import java.util.Arrays;

/**
 * What an earlier model says of the rows of a fit.
 *
 * @param labels −1 for a row that is noise or remote to it, since it knows nothing of that place
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the array.
public record Earlier(Roster roster, int[] labels) {
  /** Asks a model of Spectral Bridges. */
  public static Earlier of(CellModel model, Session session) {
    return new Earlier(
        model.table().roster(), labels(new Locator(model.finder()), model.table(), true, session));
  }

  /** Returns the labels that cells give to the session's rows. */
  public static int[] labels(Locator locator, CellTable table, boolean knownOnly, Session session) {
    int[] labels = new int[session.matrix().rows()];
    locator.nearest(
        session.matrix(),
        session.workers().threads(),
        (row, cell, distance) -> {
          float remoteness = table.remoteness(cell, distance);
          labels[row] =
              knownOnly && remoteness > CellTable.REMOTE ? -1 : table.label(cell, remoteness);
        });
    return labels;
  }

  /** Matches the clusters of a fit, which gives the rows these labels, to the earlier ones. */
  public Succession followedBy(Roster own, int[] ownLabels, Monitor monitor) {
    Succession succession = Succession.of(own, ownLabels, roster, labels);
    if (Arrays.stream(succession.roster().numbers()).allMatch(number -> number >= roster.used())) {
      monitor.notice("No cluster matches one of the previous model, so all have new numbers.");
    }
    return succession;
  }
}
