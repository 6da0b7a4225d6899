package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.bridges.Algorithm.Cuts;
import dev.spectralbridges.engine.bridges.Algorithm.Run;
import dev.spectralbridges.engine.consensus.Consensus;
import dev.spectralbridges.engine.consensus.Votes;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.rows.Workers;

/** A fit from start to end: the runs of the algorithm, their vote, and the model. */
public final class Fitter {
  private Fitter() {}

  /** Fits rows of this JVM, and chooses k if the options lack it. */
  public static Outcome fit(Session session, BridgesOptions options) {
    LocalRows rows = LocalRows.of(session, session.random());
    GivenCentres centres = options.centres();
    return centres == null
        ? fit(session, options, rows)
        : fit(
            session,
            options.withCells(rows.tessellateBy(centres, session, options.clusters())),
            rows);
  }

  /** Returns the k that ranks first, and says so. That is half of the fit. */
  private static int chooseK(Session session, BridgesOptions options) {
    // Given centres cannot be added to, so they allow no more clusters than there are cells.
    int most =
        options.centres() == null
            ? Suggester.DEFAULT_MOST
            : Math.min(options.cells(), Suggester.DEFAULT_MOST);
    if (most == 1) {
      return 1;
    }
    int k = Suggester.rank(session, options, most, 0.5).getFirst().clusters();
    session.monitor().notice(choiceNotice(k));
    return k;
  }

  public static String choiceNotice(int k) {
    return "No number of clusters was given; using k = " + k + ", which ranks first.";
  }

  /**
   * Fits any rows. The session may hold just a sample of them, from which k is chosen if the
   * options lack it.
   */
  public static Outcome fit(Session session, BridgesOptions options, Rows rows) {
    return options.clusters() > 0
        ? fit(session, options, rows, options.clusters(), 0.95)
        : fit(session, options, rows, chooseK(session, options), 0.45);
  }

  private static Outcome fit(
      Session session, BridgesOptions options, Rows rows, int k, double share) {
    int size = options.tessellations() > 0 ? options.tessellations() : Ensemble.DEFAULT_SIZE;
    int[] cells = CellCounts.plan(rows, k, k, options.cells(), size, session.monitor());
    Workshop workshop = Workshop.open(session, rows, cells, Cuts.into(k));
    Ensemble ensemble = new Ensemble(workshop, options, cells, session.random(), share);
    Run finest = ensemble.finest();
    Votes votes =
        size == 1 ? Votes.unanimous(finest.clusterOfCell()[k], k) : vote(session, ensemble, k);
    return Labelling.finish(workshop, finest, votes);
  }

  private static Votes vote(Session session, Ensemble ensemble, int k) {
    Workers workers = session.workers();
    int cells = ensemble.finest().cells().cells();
    try (Track _ = session.monitor().track(cells).enter(Stage.CONSENSUS)) {
      return new Consensus(ensemble.ballots(k), session.random(), workers).distil(workers);
    }
  }
}
