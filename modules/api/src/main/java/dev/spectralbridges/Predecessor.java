package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.succession.Earlier;
import dev.spectralbridges.engine.succession.Succession;
import dev.spectralbridges.serving.model.Roster;

/** The earlier model whose numbers a fit keeps. */
record Predecessor(ClusterModel model) {
  void requireSameColumns(Matrix points) {
    Succession.requireSameColumns(
        model.columns(), model.columnNames(), points.columns(), points.columnNames());
  }

  Succession followedBy(Outcome outcome, Session session) {
    Earlier earlier =
        model instanceof BridgeModel bridges
            ? Earlier.of(bridges.stored(), session)
            : new Earlier(
                Roster.plain(model.clusters(), new int[0]),
                model.predict(session.matrix(), session.workers().threads()));
    return earlier.followedBy(
        outcome.table().roster(),
        new Predictions(outcome.table(), outcome.cellOfRow(), outcome.remoteness()).labels(),
        session.monitor());
  }
}
