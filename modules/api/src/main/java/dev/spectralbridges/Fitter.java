package dev.spectralbridges;

import dev.spectralbridges.Training.Member;
import dev.spectralbridges.graph.Votes;

/** A fit from start to end: the tessellation, its clusters, and the model. */
final class Fitter {
  private Fitter() {}

  static BridgeFit fit(Job job) {
    int k =
        dev.spectralbridges.data.internal.Checks.atLeast(1, "clusters", job.options().clusters());
    int[] cells = CellCounts.plan(job, k, job.options().cells(), 1);
    Training training = new Training(job, cells);
    Member member = training.member(cells[0], k, true, 0.95, job.random());
    int[] clusterOfCell = member.embedding().cluster(k, job.random(), job.workers());
    double[][] shares = new double[clusterOfCell.length][k];
    for (int cell = 0; cell < shares.length; cell++) {
      shares[cell][clusterOfCell[cell]] = 1;
    }
    return Labelling.finish(job, training, member, new Votes(clusterOfCell, shares));
  }
}
