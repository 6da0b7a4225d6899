package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.succession.Earlier;
import dev.spectralbridges.engine.succession.Succession;
import dev.spectralbridges.serving.cells.Corrections;
import dev.spectralbridges.serving.cells.Roster;

/** The earlier model whose numbers a fit keeps. */
record Predecessor(ClusterModel model) {
  void requireSameColumns(Matrix points) {
    Succession.requireSameColumns(
        model.columns(), model.columnNames(), points.columns(), points.columnNames());
  }

  Earlier earlier(Session session) {
    return model instanceof BridgeModel bridges
        ? Earlier.of(bridges.stored(), session)
        : new Earlier(
            Roster.plain(model.clusters(), new int[0]),
            Corrections.NONE,
            model.predict(session.matrix(), session.workers().threads()));
  }
}
