package dev.spectralbridges.engine.updating;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.automatic.Bounds;
import dev.spectralbridges.engine.automatic.DefaultFit;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.novelty.FamiliarFit;
import dev.spectralbridges.engine.novelty.Prototypes;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Familiar;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds the groups of new rows that the old model does not know. It clusters all rows of the
 * regions that have surprising ones, so that the edge of a cluster which has moved stays part of
 * it.
 */
final class Newcomers {
  private static final int FEWEST_ROWS = 8;
  private static final int DEPTH = 3;

  /**
   * Rows hang together if their distance beyond the usual is at most this share of that to the
   * model.
   */
  private static final double NEARER = 0.8;

  /** This share of a new group's rows are unusual. */
  private static final double UNUSUAL_SHARE = 0.6;

  /** Half of the rows are clustered at most, unless that is fewer than these. */
  private static final int ENOUGH_ROWS = 2000;

  private final Batch batch;
  private final Familiar familiar;
  private final Grouping byRegion;

  /** The rows of each region that are less novel than half of the familiar ones. */
  private final long[] usualRows;

  private Newcomers(Batch batch, Familiar familiar) {
    this.batch = batch;
    this.familiar = familiar;
    byRegion =
        new Grouping(
            Grouping.compose(batch.cells, familiar.regionOfCell()), familiar.regions().size());
    usualRows =
        IntStream.range(0, familiar.regions().size())
            .mapToLong(region -> byRegion.size(region) - batch.above(byRegion.members(region), 0.5))
            .toArray();
  }

  /** Returns the rows of each group, the largest first. */
  static List<int[]> find(Batch batch, CellTable table, Session session) {
    return new Newcomers(batch, Objects.requireNonNull(table.familiar()))
        .find(table.marksNoise(), session);
  }

  private List<int[]> find(boolean noise, Session session) {
    int[] rows =
        IntStream.range(0, familiar.regions().size())
            .mapToObj(byRegion::members)
            .filter(batch::surprise)
            .flatMapToInt(Arrays::stream)
            .sorted()
            .toArray();
    if (rows.length < FEWEST_ROWS) {
      return List.of();
    }
    int[] chosen =
        Arrays.copyOf(rows, Math.min(rows.length, Math.max(ENOUGH_ROWS, batch.count / 2)));
    return search(chosen, (double) chosen.length / rows.length, DEPTH, noise, session).stream()
        .sorted(Comparator.comparingInt(group -> -group.length))
        .toList();
  }

  /** Clusters some rows, and again each group that surprises without being new as a whole. */
  private List<int[]> search(
      int[] rows, double thinning, int depth, boolean noise, Session session) {
    int[] groupOfRow =
        Arrays.stream(
                cluster(
                    batch.points.select(rows),
                    noise,
                    depth == DEPTH ? session.workers().threads() : 1,
                    session))
            .map(label -> label + 1)
            .toArray();
    int groups = Arrays.stream(groupOfRow).max().orElseThrow() + 1;
    Grouping byGroup = new Grouping(groupOfRow, groups);
    List<List<int[]>> found = new ArrayList<>(Collections.nCopies(groups, List.of()));
    IntConsumer examine =
        at -> {
          int[] group = Grouping.compose(byGroup.members(at + 1), rows);
          if (isNew(group, thinning)
              && !hasMoved(group, thinning)
              && hangTogether(batch, familiar, group)) {
            found.set(at, List.of(group));
          } else if (depth > 1
              && groups > 2
              && group.length > 2 * FEWEST_ROWS
              && batch.surprise(group)) {
            found.set(at, search(group, thinning, depth - 1, noise, session));
          }
        };
    if (depth == DEPTH) {
      session.workers().forEach(groups - 1, examine);
    } else {
      IntStream.range(0, groups - 1).forEach(examine);
    }
    return found.stream().flatMap(List::stream).toList();
  }

  private static int[] cluster(Points points, boolean noise, int threads, Session session) {
    Settings plain =
        new Settings(
            new Preprocessing(false, false, 0, 0, 0, 0),
            session.seed(),
            threads,
            session.executor(),
            (_, _) -> {});
    Matrix rows =
        Matrix.wrap(MemorySegment.ofArray(points.toArray()), points.count(), points.columns());
    return Session.run(
        plain,
        rows,
        null,
        own -> {
          DefaultFit.Result result = DefaultFit.fit(own, Bounds.NONE, noise);
          return (noise ? FamiliarFit.addTo(result.outcome(), own, true) : result.outcome())
              .rows()
              .labels();
        });
  }

  /**
   * Most of its rows are unusual, and they are more than the tails of the regions around would
   * give.
   */
  private boolean isNew(int[] group, double thinning) {
    if (group.length < FEWEST_ROWS
        || (double) batch.above(group, Batch.UNUSUAL) < UNUSUAL_SHARE * group.length) {
      return false;
    }
    double level =
        OrderStatistics.median(
            Arrays.stream(group).mapToDouble(row -> batch.novelty[row]).toArray());
    double familiarRows =
        2.0
            * Arrays.stream(group)
                .mapToDouble(row -> usualRows[region(row)])
                .average()
                .orElseThrow();
    return group.length / 2.0 > thinning * familiarRows * (1 - level);
  }

  /**
   * A cluster has moved if the group is most of what it has now, overlaps where it was, and is
   * about as large as it was among the others.
   */
  private boolean hasMoved(int[] group, double thinning) {
    int[] regions = Arrays.stream(group).map(this::region).sorted().toArray();
    int region = regions[regions.length / 2];
    double own = (double) Arrays.stream(regions).filter(each -> each == region).count();
    float[] masses = familiar.masses();
    double share =
        IntStream.range(0, masses.length)
                .mapToDouble(cell -> familiar.regionOfCell()[cell] == region ? masses[cell] : 0)
                .sum()
            / IntStream.range(0, masses.length).mapToDouble(cell -> masses[cell]).sum();
    double size = group.length / thinning / (share * batch.count);
    return own > 0.8 * Math.max(group.length, thinning * byRegion.size(region))
        && size > 0.5
        && size < 2
        && (double) batch.above(group, 0.99) < 0.9 * group.length;
  }

  /** Strays are about as far from each other as from the model. */
  static boolean hangTogether(Batch batch, Familiar familiar, int[] group) {
    int[] some = Arrays.copyOf(group, Math.min(group.length, 200));
    double own =
        new Prototypes(
                batch.points.select(some).toArray(),
                batch.columns,
                some.length,
                Prototypes.NEIGHBOURS)
            .quantile(0.5);
    double toModel =
        OrderStatistics.median(
            Arrays.stream(some)
                .mapToDouble(
                    row -> (double) batch.scores[row] * familiar.region(batch.cells[row]).scale())
                .toArray());
    double usual =
        OrderStatistics.median(
                Arrays.stream(some)
                    .mapToDouble(row -> familiar.region(batch.cells[row]).scale())
                    .toArray())
            * familiar.calibration().quantile(0.5);
    return own < usual + NEARER * (toModel - usual);
  }

  private int region(int row) {
    return familiar.regionOfCell()[batch.cells[row]];
  }
}
