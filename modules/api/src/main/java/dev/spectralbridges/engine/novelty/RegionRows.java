package dev.spectralbridges.engine.novelty;

import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.features.DensePointMap;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Some rows of each cluster of a fit, in all their columns and in a random order.
 *
 * @param rows row-major, for each cluster
 */
@SuppressWarnings("ArrayRecordComponent") // Nothing changes or compares the arrays.
record RegionRows(float[][] rows, int columns, int mostPrototypes) {
  /** So many rows calibrate, if there are as many. */
  private static final int CALIBRATING = 3000;

  /** Rows are drawn from among so many, and from all rows of a cluster that has few of those. */
  private static final int CANDIDATES = 1 << 15;

  static RegionRows draw(Outcome outcome, Session session) {
    CellTable table = outcome.table();
    int k = table.clusters();
    int[] cellOfRow = outcome.cellOfRow();
    DensePointMap map = outcome.locator().finder().denseMap();
    int d = map.fullWidth();
    int most = Prototypes.most(k, d);
    SplittableRandom random = new SplittableRandom(session.seed());
    int[] candidates = candidates(outcome, session, Prototypes.ROWS_EACH * most, random);
    Grouping byCluster =
        new Grouping(
            Arrays.stream(candidates).map(row -> table.cluster(cellOfRow[row])).toArray(), k);
    float[][] rows = new float[k][];
    for (int cluster = 0; cluster < k; cluster++) {
      int[] own = Grouping.compose(byCluster.members(cluster), candidates);
      // Exponential keys give a random order in which heavy rows come early.
      int[] order =
          OrderStatistics.order(
              Arrays.stream(own)
                  .mapToDouble(row -> random.nextExponential() / session.weight(row))
                  .toArray());
      int wanted =
          Math.max(
              Prototypes.ROWS_EACH * most + Prototypes.NEIGHBOURS,
              most + (int) ((long) CALIBRATING * own.length / candidates.length));
      int[] chosen = Grouping.compose(Arrays.copyOf(order, Math.min(own.length, wanted)), own);
      rows[cluster] =
          chosen.length > 0 ? session.features().fullRows(chosen) : aCentre(outcome, cluster);
    }
    return new RegionRows(rows, d, most);
  }

  /** Stands in for the rows of a cluster that a sample has missed. */
  private static float[] aCentre(Outcome outcome, int cluster) {
    float[][] centres = FamiliarFit.fullCentres(outcome.locator().finder());
    return centres[
        IntStream.range(0, centres.length)
            .filter(cell -> outcome.table().cluster(cell) == cluster)
            .findFirst()
            .orElseThrow()];
  }

  private static int[] candidates(
      Outcome outcome, Session session, int enough, SplittableRandom random) {
    int[] cellOfRow = outcome.cellOfRow();
    CellTable table = outcome.table();
    if (cellOfRow.length <= CANDIDATES) {
      return IntStream.range(0, cellOfRow.length).filter(row -> session.weight(row) > 0).toArray();
    }
    int[] drawn =
        Arrays.stream(Points.stratified(cellOfRow.length, CANDIDATES, random))
            .filter(row -> session.weight(row) > 0)
            .toArray();
    int[] met = new int[table.clusters()];
    Arrays.stream(drawn).forEach(row -> met[table.cluster(cellOfRow[row])]++);
    IntPredicate isRare = row -> met[table.cluster(cellOfRow[row])] < enough / 8;
    return Arrays.stream(met).allMatch(count -> count >= enough / 8)
        ? drawn
        : IntStream.concat(
                Arrays.stream(drawn).filter(isRare.negate()),
                IntStream.range(0, cellOfRow.length)
                    .filter(isRare)
                    .filter(row -> session.weight(row) > 0))
            .toArray();
  }

  /** Returns the rows of one cluster that pass a test, or all of them if none does. */
  float[] kept(int cluster, IntPredicate test) {
    int[] kept = IntStream.range(0, rows[cluster].length / columns).filter(test).toArray();
    return kept.length == 0
        ? rows[cluster]
        : Points.of(rows[cluster], columns).select(kept).toArray();
  }
}
