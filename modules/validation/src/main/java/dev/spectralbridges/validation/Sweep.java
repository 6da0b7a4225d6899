package dev.spectralbridges.validation;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.validation.indices.Box;
import dev.spectralbridges.validation.indices.Groups;
import dev.spectralbridges.validation.indices.Refit;
import dev.spectralbridges.validation.indices.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/** Runs a method over a range of k. Fits take turns, since each has threads of its own. */
record Sweep(
    Session session, Refit space, int fewest, int most, IntFunction<? extends Clusterer> method) {
  Sweep {
    int rows = session.matrix().rows();
    Checks.atLeast(1, "the smallest k", fewest);
    Checks.atLeast(fewest, "the largest k", most);
    Checks.option(most <= rows, "the largest k", most, "at most the number of rows, " + rows);
    Memory.requireHeap(4.0 * rows * (most - fewest + 1), "keeping the labels of each k");
  }

  Elbow elbow() {
    return ofData(0.98);
  }

  Gap gap(int references) {
    double share = 0.98 / (references + 1);
    Elbow elbow = ofData(share);
    Points points = session.features().points();
    Box box = Box.around(points, session.workers());
    double[][] logs = new double[most - fewest + 1][references];
    for (int b = 0; b < references; b++) {
      SplittableRandom random = session.random().split();
      try (Matrix uniform = space.matrix(points.count(), (row, point) -> box.draw(random, row))) {
        Elbow reference = curve(uniform, share);
        for (int k = fewest; k <= most; k++) {
          logs[k - fewest][b] = reference.log(k);
        }
      }
    }
    return new Gap(elbow, logs);
  }

  private Elbow ofData(double share) {
    try (Matrix rows = space.matrix(session.features().points())) {
      return curve(rows, share);
    }
  }

  /** The columns of these rows can differ in their unit, so they are measured as any others. */
  private Elbow curve(Matrix rows, double share) {
    try (Features features =
        new Features(
            rows,
            null,
            Validator.NO_PREPROCESSING,
            Map.of(),
            new SplittableRandom(0),
            session.workers())) {
      List<Clustering> clusterings = new ArrayList<>();
      double[] inertias = new double[most - fewest + 1];
      for (int k = fewest; k <= most; k++) {
        Clustering clustering = method.apply(k).fit(rows);
        clusterings.add(clustering);
        Groups groups = new Groups(clustering.labels(), rows.rows());
        double inertia = new Spread(features.points(), groups, session.workers()).inertia();
        inertias[k - fewest] = inertia * features.step() * features.step();
        session.monitor().advance(Stage.SCORING, share / inertias.length);
      }
      return new Elbow(fewest, clusterings, inertias);
    }
  }
}
