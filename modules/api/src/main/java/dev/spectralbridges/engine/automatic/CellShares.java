package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.ranking.Ballot;
import dev.spectralbridges.kernels.graph.SparseGraph;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.serving.cells.Shares;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The soft assignment of each cell of a default fit. */
final class CellShares {
  /** The weight of the votes on a cell's rows. The clusters of their neighbours have the rest. */
  private static final double VOTES = 0.1;

  /** A smaller share is not listed. */
  private static final double LEAST = 1e-3;

  private CellShares() {}

  static Shares certain(Distiller.Cells cells, int k) {
    float[] ones = new float[cells.clusterOfCell().length];
    Arrays.fill(ones, 1);
    return new Shares(
        k, IntStream.rangeClosed(0, ones.length).toArray(), cells.clusterOfCell(), ones);
  }

  /** What the voters leave open goes to all clusters alike. */
  static Shares of(Distiller.Cells cells, Choice choice, SparseGraph graph) {
    int k = choice.clusters();
    int m = cells.clusterOfCell().length;
    int[] labels = choice.labels();
    Ballot ballot = new Ballot(choice.votes(), labels, k);
    Grouping rows = new Grouping(cells.tessellation().cellOfPoint(), m);
    int[] starts = new int[m + 1];
    IntStream.Builder listed = IntStream.builder();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int cell = 0; cell < m; cell++) {
      double[] tally = new double[k];
      for (int row : rows.members(cell)) {
        ballot.add(row, VOTES / rows.size(cell), tally);
        double factor = (1 - VOTES) / rows.size(cell) / graph.degree(row);
        for (int edge = graph.start(row); edge < graph.start(row + 1); edge++) {
          // One neighbour of each neighbour counts too, which lets a doubt reach further.
          int next = graph.target(edge);
          int beyond =
              graph.target(graph.start(next) + edge % (graph.start(next + 1) - graph.start(next)));
          tally[labels[next]] += factor * graph.weight(edge) / 2;
          tally[labels[beyond]] += factor * graph.weight(edge) / 2;
        }
      }
      double open = Math.max(0, 1 - Arrays.stream(tally).sum()) / k;
      starts[cell + 1] = starts[cell];
      for (int cluster = 0; cluster < k; cluster++) {
        if (tally[cluster] > LEAST || cluster == cells.clusterOfCell()[cell]) {
          listed.add(cluster);
          shares.add(Math.min(1, tally[cluster] + open));
          starts[cell + 1]++;
        }
      }
    }
    double[] wide = shares.build().toArray();
    float[] values = new float[wide.length];
    IntStream.range(0, wide.length).forEach(at -> values[at] = (float) wide[at]);
    return new Shares(k, starts, listed.build().toArray(), values);
  }
}
