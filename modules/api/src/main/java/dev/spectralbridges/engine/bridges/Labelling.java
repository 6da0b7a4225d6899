package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.bridges.Algorithm.Run;
import dev.spectralbridges.engine.consensus.Votes;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.fitting.Monitor.Track;
import dev.spectralbridges.engine.fitting.Numbering;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.graph.Spectrum;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Roster;
import dev.spectralbridges.serving.cells.Shares;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The end of a fit: puts every row in a cell, numbers the clusters, and builds the model. */
public final class Labelling {
  private Labelling() {}

  static Outcome finish(Workshop workshop, Run finest, Votes votes) {
    Session session = workshop.session();
    try (Track _ = session.monitor().track(finest.cells().cells()).enter(Stage.LABELLING)) {
      Votes blended = votes.blended(finest.graph(), session.workers());
      Tessellation all = workshop.passes().complete(finest.cells());
      int k = votes.clusters();
      float[] shares = new float[all.cells() * k];
      for (int at = 0; at < shares.length; at++) {
        shares[at] = (float) Math.min(1, blended.share(at / k, at % k));
      }
      return outcome(
          session,
          all,
          workshop.passes().survey(all),
          IntStream.range(0, all.cells()).map(votes::cluster).toArray(),
          Shares.dense(k, shares),
          Spectrum.of(finest.graph(), finest.embedding(), k));
    }
  }

  /** Builds the model of cells that hold all the rows. */
  public static Outcome outcome(
      Session session,
      Tessellation all,
      CellSurvey survey,
      int[] clusterOfCell,
      Shares shares,
      Spectrum spectrum) {
    Features features = session.features();
    Centres centres = all.centres();
    CellTable table =
        numberBySize(
            new CellTable(clusterOfCell, shares, radii(centres, survey.farthest())), survey);
    double inertia = survey.inertia() + features.hiddenInertia(all);
    Outcome outcome =
        new Outcome(
            new Locator(features.map(), centres),
            table,
            all.cellOfPoint(),
            new float[0],
            new float[0],
            features.restore(centres.values()),
            inertia * features.step() * features.step() * session.weightUnit(),
            spectrum);
    // A row of weight 0 can lie anywhere.
    boolean weighted =
        features.points().isWeighted() && all.cellOfPoint().length == features.points().count();
    return weighted ? outcome.with(table, remoteness(outcome, session)) : outcome;
  }

  /**
   * Takes cells that were learnt from a sample, and gives them the radii and the numbers that all
   * rows call for.
   */
  public static Outcome recounted(Outcome outcome, CellSurvey survey) {
    CellTable table =
        outcome.table().withRadii(radii(outcome.locator().centres(), survey.farthest()));
    return outcome.with(numberBySize(table, survey), new float[0]);
  }

  /** Returns the remoteness of every row. */
  public static float[] remoteness(Outcome outcome, Session session) {
    int[] cellOfRow = outcome.cellOfRow();
    CellTable table = outcome.table();
    float[] remoteness = new float[cellOfRow.length];
    new Tessellation(outcome.locator().centres(), cellOfRow)
        .forEachDistance(
            session.features().points(),
            session.workers(),
            (row, distance) -> remoteness[row] = table.remoteness(cellOfRow[row], distance));
    return remoteness;
  }

  /**
   * A cell reaches as far as its farthest row. A few rows say little, so no cell reaches less far
   * than the median cell, and where no cell has any extent they reach half way to the next.
   */
  private static float[] radii(Centres centres, double[] farthest) {
    double[] extents = Arrays.stream(farthest).filter(square -> square > 0).sorted().toArray();
    float[] radii = new float[farthest.length];
    for (int cell = 0; cell < radii.length; cell++) {
      double floor = extents.length > 0 ? extents[extents.length / 2] : gap(centres, cell) / 4;
      radii[cell] = Math.nextUp((float) Math.sqrt(Math.max(floor, farthest[cell])));
    }
    return radii;
  }

  private static double gap(Centres centres, int cell) {
    return IntStream.range(0, centres.count())
        .filter(other -> other != cell)
        .mapToDouble(other -> centres.distance(centres.values(), cell * centres.columns(), other))
        .min()
        .orElse(0);
  }

  private static CellTable numberBySize(CellTable table, CellSurvey survey) {
    return numbered(table, survey.rows(), Arrays.stream(survey.rows()).sum(), List.of());
  }

  /** Returns a table with levels, whose clusters and groups are numbered by falling size. */
  public static CellTable numbered(
      CellTable table, long[] rowsInCell, long allRows, List<int[]> levels) {
    int[] clusterOfCell = IntStream.range(0, rowsInCell.length).map(table::cluster).toArray();
    long[] sizes = sizes(clusterOfCell, rowsInCell);
    int[] numbers = Numbering.ranks(sizes);
    int[] rows = new int[table.clusters() + 1];
    long noise = allRows - Arrays.stream(rowsInCell).sum();
    // Only the shares matter, and Spark may count more rows than an int holds.
    long unit = 1 + allRows / Integer.MAX_VALUE;
    IntStream.range(0, sizes.length)
        .forEach(cluster -> rows[numbers[cluster]] = (int) (sizes[cluster] / unit));
    rows[table.clusters()] = (int) (noise / unit);
    return table
        .renumbered(numbers)
        .with(Roster.plain(table.clusters(), rows))
        .with(
            levels.stream()
                .map(
                    groups -> {
                      int[] ranks = Numbering.ranks(sizes(groups, rowsInCell));
                      return Arrays.stream(groups).map(group -> ranks[group]).toArray();
                    })
                .toArray(int[][]::new));
  }

  private static long[] sizes(int[] groupOfCell, long[] rowsInCell) {
    long[] sizes = new long[Arrays.stream(groupOfCell).max().orElseThrow() + 1];
    for (int cell = 0; cell < groupOfCell.length; cell++) {
      sizes[groupOfCell[cell]] += rowsInCell[cell];
    }
    return sizes;
  }
}
