package dev.spectralbridges.validation;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.validation.affinity.Accuracy;
import dev.spectralbridges.validation.affinity.Diagram;
import dev.spectralbridges.validation.indices.Groups;
import java.util.Arrays;

/** Gets the affinities of a session's rows from each of the ways to choose sites. */
record Siting(Session session, Accuracy accuracy) {
  Affinities atMeans(Groups groups, double[] weights, double rowWeight) {
    if (weights.length != groups.count()) {
      throw new IllegalArgumentException(
          "there are %d weights for %d clusters".formatted(weights.length, groups.count()));
    }
    double step = session.features().step();
    double[] advantages = new double[weights.length];
    for (int cluster = 0; cluster < weights.length; cluster++) {
      advantages[cluster] = (weights[cluster] - rowWeight) / step / step;
      Checks.option(
          Math.abs(advantages[cluster]) < 1e100,
          "the weight of cluster " + cluster + " less that of a row",
          weights[cluster] - rowWeight,
          "finite, and of the order of the squared distances");
    }
    return score(groups.means(session.features().points(), session.workers()), advantages);
  }

  Affinities atCentres(double[][] centres) {
    Checks.atLeast(1, "the number of centres", centres.length);
    FeatureMap map = session.features().map();
    double[][] sites = new double[centres.length][map.outputs()];
    for (int i = 0; i < centres.length; i++) {
      float[] mapped = map.map(centres[i], map.newBuffer(1), map.newBuffer(1));
      Arrays.setAll(sites[i], j -> mapped[j]);
    }
    return score(sites, new double[sites.length]);
  }

  Affinities atCells(BridgeModel model) {
    Diagram diagram = Diagram.of(session, CellModel.of(model::save), accuracy);
    return new Affinities(diagram, diagram.scoreMapped(session));
  }

  private Affinities score(double[][] sites, double[] advantages) {
    Points points = session.features().points();
    Diagram diagram = Diagram.of(session, points, sites, advantages, accuracy);
    float[][] table =
        diagram.score(
            points,
            session.workers(),
            done -> session.monitor().advance(Stage.SCORING, 0.98 * done / points.count()));
    return new Affinities(diagram, table);
  }
}
