package dev.spectralbridges.engine.succession;

import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.features.Placements;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.revision.Cell;
import dev.spectralbridges.engine.revision.Draft;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Corrections;
import dev.spectralbridges.serving.cells.Roster;
import dev.spectralbridges.serving.model.CellModel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What an earlier model says of the rows of a fit.
 *
 * @param labels −1 for a row that is noise or novel to it, since it knows nothing of that place
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Earlier(Roster roster, Corrections corrections, int[] labels) {
  /** A fit with the earlier numbers, names and corrections, and how its clusters follow those. */
  public record Followed(Outcome outcome, Succession succession) {}

  /** Asks a model of Spectral Bridges. */
  public static Earlier of(CellModel model, Session session) {
    Placements rows =
        new Locator(model.finder())
            .place(session.matrix(), model.table(), session.workers().threads());
    int[] labels = rows.labels();
    Arrays.setAll(labels, row -> rows.get(row).isKnown() ? labels[row] : -1);
    return new Earlier(model.table().roster(), model.table().corrections(), labels);
  }

  /** Matches the clusters of a fit of the same rows to the earlier ones. */
  public Followed followedBy(Outcome found, Monitor monitor) {
    Outcome outcome =
        corrections.fixed().isEmpty() ? found : found.with(corrected(found, monitor), new float[0]);
    CellTable table = outcome.table();
    Succession succession = Succession.of(table.roster(), outcome.rows().labels(), roster, labels);
    if (Arrays.stream(succession.roster().numbers()).allMatch(number -> number >= roster.used())) {
      monitor.notice("No cluster matches one of the previous model, so all have new numbers.");
    }
    return new Followed(
        outcome.with(table.with(succession.roster()).with(corrections), new float[0]), succession);
  }

  /**
   * Gathers the cells whose rows lie mostly in a cluster that was merged or split by hand. What is
   * left of a cluster that has lost most of its rows so goes with them.
   */
  private CellTable corrected(Outcome outcome, Monitor monitor) {
    Draft draft = new Draft(outcome.model());
    int[] cellOfRow = outcome.cellOfRow();
    int[] clusterOfRow = Arrays.stream(cellOfRow).map(outcome.table()::cluster).toArray();
    int k = outcome.table().clusters();
    int[] ofCell = commonest(new Grouping(cellOfRow, draft.cells.size()), draft.cells.size());
    int[] ofCluster = commonest(new Grouping(clusterOfRow, k), k);
    for (int at = 0; at < ofCell.length; at++) {
      Cell cell = draft.cells.get(at);
      int old = corrections.fixed().contains(ofCell[at]) ? ofCell[at] : ofCluster[cell.number];
      if (corrections.fixed().contains(old)) {
        cell.moveTo(k + old);
      }
    }
    draft.closeGaps();
    CellTable table = draft.model().table();
    if (table.clusters() != k) {
      monitor.notice(
          "The previous model's corrections make %d clusters of the %d that were found."
              .formatted(table.clusters(), k));
    }
    return table;
  }

  /** Returns for each group the earlier label of over half of its known rows, or −1. */
  private int[] commonest(Grouping groups, int count) {
    return IntStream.range(0, count)
        .map(
            group -> {
              int[] known =
                  Arrays.stream(groups.members(group))
                      .map(row -> labels[row])
                      .filter(label -> label >= 0)
                      .sorted()
                      .toArray();
              int middle = known.length == 0 ? -1 : known[known.length / 2];
              return 2 * Arrays.stream(known).filter(label -> label == middle).count()
                      > Math.max(known.length, groups.size(group) / 2)
                  ? middle
                  : -1;
            })
        .toArray();
  }
}
