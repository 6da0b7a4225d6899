package dev.spectralbridges.methods.density;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.fitting.Monitor;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.neighbours.NeighbourIndex;
import dev.spectralbridges.kernels.neighbours.NeighbourScan;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * DBSCAN in three searches, none of which stores a neighbourhood: count, link the core rows, and
 * attach the border rows.
 *
 * @param groupOfRow numbered in the order of the groups' first core rows, or −1 for noise
 * @param coreRows in rising order
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays pass to one owner and are never compared.
public record DensityClusters(int[] groupOfRow, int groups, int[] coreRows) {
  public static DensityClusters find(
      Session session, Points points, NeighbourIndex index, double squaredRadius, int minPoints) {
    Workers workers = session.workers();
    Monitor monitor = session.monitor();
    int n = points.count();
    int[] counts =
        monitor.run(
            Stage.NEIGHBOURS, 0, 0.5, () -> count(index, squaredRadius, minPoints, workers));
    int[] coreRows = IntStream.range(0, n).filter(row -> counts[row] >= minPoints).toArray();
    int[] groupOfRow = new int[n];
    Arrays.fill(groupOfRow, -1);
    if (coreRows.length == 0) {
      return new DensityClusters(groupOfRow, 0, coreRows);
    }
    NeighbourIndex cores =
        coreRows.length == n ? index : NeighbourIndex.of(points.select(coreRows), workers);
    int[] sets =
        monitor.run(Stage.CLUSTERING, 0, 0.3, () -> CoreLinks.sets(cores, squaredRadius, workers));
    for (int core = 0; core < sets.length; core++) {
      groupOfRow[coreRows[core]] = sets[core];
    }
    int[] others =
        IntStream.range(0, n).filter(row -> counts[row] > 1 && counts[row] < minPoints).toArray();
    if (others.length > 0) {
      cores.within(
          NeighbourIndex.of(points.select(others), workers),
          squaredRadius,
          workers,
          (other, core, _) -> {
            int group = groupOfRow[others[other]];
            groupOfRow[others[other]] = group < 0 ? sets[core] : Math.min(group, sets[core]);
          });
    }
    return new DensityClusters(groupOfRow, Arrays.stream(sets).max().orElseThrow() + 1, coreRows);
  }

  /** Counts the rows around each row, itself included, and stops at {@code enough}. */
  private static int[] count(
      NeighbourIndex rows, double squaredRadius, int enough, Workers workers) {
    int[] counts = new int[rows.count()];
    rows.query(
        workers,
        () ->
            new NeighbourScan(rows) {
              @Override
              protected double begin(int slot) {
                return squaredRadius;
              }

              @Override
              protected void offer(int slot, int position) {
                if (distance(slot, position) <= squaredRadius && ++counts[query(slot)] == enough) {
                  bound(slot, DONE);
                }
              }
            });
    return counts;
  }
}
