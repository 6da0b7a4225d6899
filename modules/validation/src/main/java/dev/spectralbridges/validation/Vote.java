package dev.spectralbridges.validation;

import dev.spectralbridges.Clusterer;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.Stage;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import java.util.ArrayList;
import java.util.List;

/** One run of {@link Validator#consensus}. */
final class Vote {
  private static final int STARTS = 10;

  private Vote() {}

  static Clustering of(Session session, Matrix rows, int clusters, List<Clusterer> methods) {
    List<Clustering> members = new ArrayList<>();
    for (Clusterer method : methods) {
      double share = 0.9 / methods.size();
      members.add(session.monitor().run(Stage.CLUSTERING, 0, share, () -> method.fit(rows)));
      members.getLast().notices().forEach(session.monitor()::notice);
    }
    Points ballots = ballots(members, rows.rows());
    int count = ballots.countDistinct(clusters, session.workers());
    if (count < clusters) {
      session.monitor().notice("the methods tell only " + count + " of the clusters apart");
    }
    Tessellation best =
        Tessellator.bestOf(STARTS, ballots, count, session.random(), session.workers());
    Numbering numbering = new Numbering(best.cellOfPoint().clone(), best.cells());
    return new Partition(numbering, session.monitor().notices());
  }

  /** Gives each cluster of each member a column, which is 1 for its rows. Noise casts no vote. */
  private static Points ballots(List<Clustering> members, int rows) {
    int width = Math.max(1, members.stream().mapToInt(Clustering::clusters).sum());
    Memory.requireHeap(12.0 * rows * width, "a consensus of " + width + " clusters");
    float[] votes = new float[Math.multiplyExact(rows, width)];
    int first = 0;
    for (Clustering member : members) {
      int[] labels = member.labels();
      for (int row = 0; row < rows; row++) {
        if (labels[row] >= 0) {
          votes[row * width + first + labels[row]] = 1;
        }
      }
      first += member.clusters();
    }
    return Points.of(votes, width);
  }
}
