package dev.spectralbridges.engine.automatic;

import dev.spectralbridges.engine.sample.Sample;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Batch passes of generalised learning vector quantisation (Sato and Yamada, 1995). A row near a
 * border pulls the nearest centre of its own cluster, and pushes the nearest of any other.
 */
final class Quantiser {
  private static final int PASSES = 6;

  /**
   * A row counts by how near it is to a border, within about this share of its squared distances.
   */
  private static final double MARGIN = 0.05;

  /** Rows that start this many margins inside their cluster are left out. */
  private static final double SAFE = 4;

  private static final double RATE = 0.6;

  /** A centre resists as if so many rows held it in place. */
  private static final double INERTIA = 2;

  private final Sample sample;
  private final int[] labels;
  private final Grouping cellsOf;
  private final int k;
  private final int d;
  private final Workers workers;
  private final int[] own;
  private final int[] rival;

  /** From −1 on its own centre, through 0 on the border, to 1 on the rival. */
  private final double[] positions;

  private float[] centres;

  /** Takes row-major centres in the order of their clusters, of which there are at least two. */
  Quantiser(Sample sample, int[] labels, float[] centres, int[] clusterOfCell, Workers workers) {
    this.sample = sample;
    this.labels = labels;
    this.centres = centres;
    this.workers = workers;
    k = clusterOfCell[clusterOfCell.length - 1] + 1;
    d = sample.columns();
    cellsOf = new Grouping(clusterOfCell, k);
    own = new int[labels.length];
    rival = new int[labels.length];
    positions = new double[labels.length];
  }

  /** Returns the centres of the pass that had the fewest rows on the wrong side. */
  float[] run() {
    int[] active = IntStream.range(0, labels.length).toArray();
    float[] best = centres;
    long fewest = Long.MAX_VALUE;
    for (int pass = 0; ; pass++) {
      locate(active);
      long wrong = Arrays.stream(active).filter(row -> positions[row] >= 0).count();
      if (wrong < fewest) {
        fewest = wrong;
        best = centres;
      }
      if (wrong == 0 || pass == PASSES) {
        return best;
      }
      if (pass == 0) {
        active =
            Arrays.stream(active)
                .filter(row -> positions[row] > -SAFE * MARGIN * Math.max(1, 6 / Math.sqrt(d)))
                .toArray();
      }
      move(active, RATE * (1 - 0.7 * pass / PASSES));
    }
  }

  private void locate(int[] active) {
    Grouping byCluster = new Grouping(Arrays.stream(active).map(row -> labels[row]).toArray(), k);
    workers.forEach(
        k,
        c -> {
          if (byCluster.size(c) > 0) {
            locate(c, Arrays.stream(byCluster.members(c)).map(at -> active[at]).toArray());
          }
        });
  }

  private void locate(int cluster, int[] rows) {
    int first = cellsOf.start(cluster);
    int count = cellsOf.size(cluster);
    float[] rest = Arrays.copyOf(centres, centres.length - count * d);
    System.arraycopy(centres, (first + count) * d, rest, first * d, rest.length - first * d);
    Centres ours = new Centres(Arrays.copyOfRange(centres, first * d, (first + count) * d), d);
    Centres theirs = new Centres(rest, d);
    Points points = sample.points.select(rows);
    int[] nearOurs = Tessellation.of(points, ours, workers).cellOfPoint();
    int[] nearTheirs = Tessellation.of(points, theirs, workers).cellOfPoint();
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      own[row] = first + nearOurs[i];
      rival[row] = nearTheirs[i] < first ? nearTheirs[i] : nearTheirs[i] + count;
      double toOwn = ours.distance(sample.values, row * d, nearOurs[i]);
      double toRival = theirs.distance(sample.values, row * d, nearTheirs[i]);
      positions[row] = (toOwn - toRival) / (toOwn + toRival + Double.MIN_NORMAL);
    }
  }

  private void move(int[] active, double rate) {
    float[] shifts = new float[centres.length];
    double[] loads = new double[centres.length / d];
    for (int row : active) {
      double scaled = positions[row] / MARGIN;
      float pull =
          (float)
              (1 / (1 + (scaled < 0 ? scaled * scaled * scaled * scaled : scaled * scaled / 16)));
      if (pull > 0.02) {
        shift(shifts, own[row], row, pull);
        shift(shifts, rival[row], row, -pull);
        loads[own[row]] += pull;
        loads[rival[row]] += pull;
      }
    }
    for (int at = 0; at < shifts.length; at++) {
      shifts[at] = (float) (centres[at] + rate * shifts[at] / (loads[at / d] + INERTIA));
    }
    centres = shifts;
  }

  private void shift(float[] shifts, int cell, int row, float pull) {
    for (int j = 0; j < d; j++) {
      shifts[cell * d + j] += pull * (sample.values[row * d + j] - centres[cell * d + j]);
    }
  }
}
