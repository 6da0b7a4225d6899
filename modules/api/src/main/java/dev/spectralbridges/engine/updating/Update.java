package dev.spectralbridges.engine.updating;

import dev.spectralbridges.Stage;
import dev.spectralbridges.engine.features.FastProducts;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.features.Placements;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.revision.Cell;
import dev.spectralbridges.engine.revision.Draft;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.Moments;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Familiar;
import dev.spectralbridges.serving.model.CellModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Learns from new rows without the old ones. Groups that the model does not know become clusters. A
 * region whose rows have moved gets fresh cells and prototypes, and loses the cells that they have
 * left. All other rows nudge the cells that they fall in.
 */
public final class Update {
  private static final int ROWS_PER_CELL = 10;

  /** A model keeps at most so many cells, or four for each cluster, unless it came with more. */
  private static final int MOST_CELLS = 1024;

  /** A cell that would have had so many rows, and has none, is one that its cluster has left. */
  private static final double MISSED_ROWS = 3;

  private static final double NUDGE = 0.5;
  private static final double MOST_DISPLACED = 0.2;

  private final Session session;
  private final Batch batch;
  private final Familiar familiar;
  private final Draft draft;
  private final List<Cell> oldCells;

  /** The rows from which each region is made anew. */
  private final Map<Integer, int[]> renewed = new TreeMap<>();

  /** The region of each row, or −1 for noise. */
  private final int[] regionOfRow;

  private Update(CellModel model, Placements placed, Session session) {
    this.session = session;
    familiar = Objects.requireNonNull(model.table().familiar());
    batch = new Batch(model, placed, session);
    draft = new Draft(model);
    oldCells = List.copyOf(draft.cells);
    regionOfRow = Grouping.compose(batch.cells, familiar.regionOfCell());
  }

  /**
   * Returns the model that has learnt from the session's rows.
   *
   * @param halfLife the new rows after which an old one counts half, or 0 if they displace as many
   */
  public static CellModel run(CellModel model, double halfLife, Session session) {
    if (model.table().familiar() == null) {
      throw new IllegalArgumentException(
          "the model is of format 3 or earlier, which keeps too little to be updated; fit it again,"
              + " with --previous to keep its numbers");
    }
    Placements placed =
        session
            .monitor()
            .run(
                Stage.LABELLING,
                0,
                0.2,
                () ->
                    new Locator(model.finder())
                        .place(session.matrix(), model.table(), session.workers().threads()));
    return session
        .monitor()
        .run(
            Stage.CLUSTERING,
            0,
            0.7,
            () -> new Update(model, placed, session).learn(model.table(), halfLife));
  }

  private CellModel learn(CellTable table, double halfLife) {
    double mass = draft.cells.stream().mapToDouble(cell -> cell.mass).sum();
    double rows = batch.count * batch.weight;
    double kept =
        halfLife > 0
            ? StrictMath.pow(0.5, rows / halfLife)
            : 1 - Math.min(rows / mass, MOST_DISPLACED);
    int oldRegions = draft.regions.size();
    List<int[]> newcomers = Newcomers.find(batch, table, session);
    IntStream.range(0, batch.count)
        .filter(row -> batch.labels[row] < 0)
        .forEach(row -> regionOfRow[row] = -1);
    for (int[] group : newcomers) {
      Arrays.stream(group).forEach(row -> regionOfRow[row] = draft.regions.size());
      renewed.put(draft.regions.size(), group);
      draft.regions.add(familiar.region(batch.cells[group[0]]));
    }
    Grouping byRegion = byRegion();
    List<Points> changed = new ArrayList<>();
    IntStream.range(0, draft.regions.size())
        .filter(region -> region >= oldRegions || batch.surprise(byRegion.members(region)))
        .forEach(region -> changed.add(batch.points.select(byRegion.members(region))));
    MoreAxes.add(draft, familiar, changed, session.workers());
    Points mapped = FastProducts.shorten(batch.points, draft.map.sketch());
    draft.cells.forEach(cell -> cell.mass *= kept);
    List.copyOf(renewed.entrySet())
        .forEach(group -> found(group.getKey(), group.getValue(), mapped));
    if (!newcomers.isEmpty()) {
      claim(mapped, oldRegions);
    }
    renew(mapped, oldRegions);
    settle(mapped, oldRegions);
    Renewal.run(
        draft,
        batch,
        renewed,
        regionOfRow,
        oldRegions,
        kept * mass / batch.weight,
        session.workers());
    prune(Math.max(oldCells.size(), Math.max(MOST_CELLS, 4 * draft.masses().size())));
    return draft.model();
  }

  /** Groups the rows by region, with noise in a last group. */
  private Grouping byRegion() {
    int count = draft.regions.size();
    return new Grouping(
        Arrays.stream(regionOfRow).map(region -> region < 0 ? count : region).toArray(), count + 1);
  }

  private void found(int region, int[] rows, Points mapped) {
    Cell first = oldCells.get(batch.cells[rows[0]]).at(new float[0]);
    first.found(draft.newNumber());
    first.region = region;
    addCells(rows, mapped, first, Math.max(4, oldCells.size() / familiar.regions().size()));
  }

  private void addCells(int[] rows, Points mapped, Cell like, int most) {
    int count = Math.clamp(rows.length / ROWS_PER_CELL, 1, most);
    Tessellation cells =
        Batch.kMeans(
            mapped.select(Arrays.copyOf(rows, Math.min(rows.length, 3 * ROWS_PER_CELL * count))),
            count,
            1,
            session);
    for (float[] centre :
        LinearMap.split(cells.centres().values(), cells.cells(), mapped.columns())) {
      draft.cells.add(like.at(centre));
    }
  }

  private Tessellation locate(Points mapped) {
    return Tessellation.of(
        mapped, new Centres(draft.finder().values(), mapped.columns()), session.workers());
  }

  /**
   * Gives the new clusters the unusual rows that fall to them, which the search may not have seen.
   */
  private void claim(Points mapped, int oldRegions) {
    int[] cellOfRow = locate(mapped).cellOfPoint();
    for (int row = 0; row < batch.count; row++) {
      int region = draft.cells.get(cellOfRow[row]).region;
      if (region >= oldRegions && regionOfRow[row] >= 0 && regionOfRow[row] < oldRegions) {
        regionOfRow[row] = batch.novelty[row] > Batch.UNUSUAL ? region : regionOfRow[row];
      }
    }
  }

  /** Gives fresh cells to the regions whose rows are still surprising, each part of one its own. */
  private void renew(Points mapped, int oldRegions) {
    Grouping byRegion = byRegion();
    for (int region = 0; region < oldRegions; region++) {
      int[] rows = byRegion.members(region);
      double level =
          rows.length == 0
              ? 0
              : OrderStatistics.median(
                  Arrays.stream(rows).mapToDouble(row -> batch.novelty[row]).toArray());
      // A few strays are no reason: the bulk must have moved.
      if (rows.length >= 2 * ROWS_PER_CELL
          && batch.surprise(rows)
          && level > 0.5 + Batch.ERRORS / 2 / Math.sqrt(rows.length)
          && !areStrays(rows)) {
        renewed.put(region, rows);
        int own = region;
        int most = (int) Math.max(4, oldCells.stream().filter(cell -> cell.region == own).count());
        Arrays.stream(rows)
            .boxed()
            .collect(
                Collectors.groupingBy(row -> batch.labels[row], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(part -> part.stream().mapToInt(row -> row).toArray())
            .forEach(part -> addCells(part, mapped, usualCell(part), most));
      }
    }
  }

  private boolean areStrays(int[] rows) {
    return !Newcomers.hangTogether(
        batch, familiar, Arrays.stream(rows).filter(row -> batch.novelty[row] > 0.5).toArray());
  }

  /** Returns the old cell of the least novel of some rows. */
  private Cell usualCell(int[] rows) {
    return oldCells.get(
        batch
            .cells[
            Arrays.stream(rows)
                .boxed()
                .min(Comparator.comparingDouble(row -> batch.novelty[row]))
                .orElseThrow()]);
  }

  /** Counts the rows in their cells, and moves each centre by their share of its mass. */
  private void settle(Points mapped, int oldRegions) {
    Tessellation all = locate(mapped);
    int[] counted =
        IntStream.range(0, batch.count)
            .filter(
                row ->
                    regionOfRow[row] >= 0
                        && (batch.novelty[row] < 0.99 || renewed.containsKey(regionOfRow[row])))
            .toArray();
    Grouping byCell =
        new Grouping(Grouping.compose(counted, all.cellOfPoint()), draft.cells.size());
    double[] distances = new double[batch.count];
    all.forEachDistance(
        mapped, session.workers(), (row, square) -> distances[row] = Math.sqrt(square));
    Map<Integer, Double> oldMasses = new HashMap<>();
    oldCells.forEach(cell -> oldMasses.merge(cell.region, cell.mass, Double::sum));
    Map<Integer, Double> freed = new HashMap<>();
    for (int at = 0; at < draft.cells.size(); at++) {
      Cell cell = draft.cells.get(at);
      int[] rows = Grouping.compose(byCell.members(at), counted);
      int[] fresh = renewed.get(cell.region);
      if (fresh != null && cell.region < oldRegions) {
        double expected = fresh.length * cell.mass / oldMasses.getOrDefault(cell.region, 1.0);
        double left = rows.length > 0 ? 1 : expected >= MISSED_ROWS ? 0 : 0.25;
        freed.merge(cell.region, (1 - left) * cell.mass, Double::sum);
        cell.mass *= left;
      }
      if (rows.length > 0) {
        cell.mass += rows.length * batch.weight;
        cell.radius =
            Math.max(
                cell.radius,
                Math.nextUp(
                    (float)
                        Arrays.stream(rows)
                            .mapToDouble(row -> distances[row])
                            .max()
                            .orElseThrow()));
        double[] mean = Moments.means(mapped.select(rows), session.workers());
        // A centre also marks a border, so it goes only part of the way.
        double pull = at < oldCells.size() ? NUDGE * rows.length * batch.weight / cell.mass : 0;
        IntStream.range(0, mean.length)
            .forEach(j -> cell.centre[j] += (float) (pull * (mean[j] - cell.centre[j])));
      }
    }
    // A cluster that has moved takes its past along.
    Map<Integer, Double> masses = new HashMap<>();
    draft.cells.forEach(cell -> masses.merge(cell.region, cell.mass, Double::sum));
    draft.cells.forEach(
        cell ->
            cell.mass *=
                cell.mass == 0
                    ? 0
                    : 1
                        + freed.getOrDefault(cell.region, 0.0)
                            / masses.getOrDefault(cell.region, 1.0));
  }

  /**
   * Drops the cells that stand for almost no row, and the lightest of too many. A cluster keeps its
   * heaviest cell while it stands for half a row.
   */
  private void prune(int most) {
    Map<Integer, Double> masses = draft.masses();
    Set<Integer> met = new HashSet<>();
    Set<Cell> kept = new HashSet<>();
    List<Cell> heaviestFirst =
        draft.cells.stream().sorted(Comparator.comparingDouble(cell -> -cell.mass)).toList();
    heaviestFirst.stream()
        .filter(
            cell ->
                met.add(cell.number)
                    && (masses.getOrDefault(cell.number, 0.0) >= 0.5 || met.size() == 1))
        .forEach(kept::add);
    heaviestFirst.stream()
        .filter(cell -> cell.mass >= 0.1)
        .takeWhile(_ -> kept.size() < most)
        .forEach(kept::add);
    draft.cells.retainAll(kept);
  }
}
