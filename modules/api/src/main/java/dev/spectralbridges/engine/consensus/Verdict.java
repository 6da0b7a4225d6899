package dev.spectralbridges.engine.consensus;

import dev.spectralbridges.engine.graph.Embedding;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.io.Serializable;

/**
 * The rule that gives any row its consensus cluster, from its clusters in the partitions.
 *
 * @param axes k weighted singular vectors, each with a value for every cluster of every partition
 * @param centres the row-major centres of the consensus clusters in that embedding
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
public record Verdict(double[][] axes, float[] centres) implements Serializable {
  int[] clusterOfGroup(Partitions partitions, Workers workers) {
    Points groups = embed(axes, partitions, workers);
    return Tessellation.of(groups, new Centres(centres, axes.length), workers).cellOfPoint();
  }

  /** Projects the one-hot labels of each group on the axes, and scales them to unit length. */
  static Points embed(double[][] axes, Partitions partitions, Workers workers) {
    int k = axes.length;
    int[][] labels = partitions.labels;
    float[] rows = new float[Math.multiplyExact(partitions.masses.length, k)];
    double[] row = new double[k];
    for (int group = 0; group < partitions.masses.length; group++) {
      workers.checkpoint();
      for (int j = 0; j < k; j++) {
        row[j] = 0;
        for (int t = 0; t < labels.length; t++) {
          row[j] += axes[j][t * k + labels[t][group]];
        }
      }
      Embedding.storeUnit(row, rows, group * k);
    }
    return Points.of(rows, k).weighted(partitions.masses);
  }
}
