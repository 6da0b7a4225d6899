package dev.spectralbridges.engine.updating;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.automatic.Bounds;
import dev.spectralbridges.engine.automatic.DefaultFit;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.revision.Cell;
import dev.spectralbridges.engine.revision.Draft;
import dev.spectralbridges.kernels.rows.Grouping;
import dev.spectralbridges.serving.cells.Corrections;
import dev.spectralbridges.serving.model.CellModel;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The corrections that a user can make to a model. */
public final class Edits {
  /** Fewer cells show no shape, and k-means parts them. */
  private static final int CELLS_FOR_A_SHAPE = 24;

  private Edits() {}

  public static CellModel name(CellModel model, int cluster, String name) {
    if (Arrays.stream(model.table().roster().numbers()).noneMatch(number -> number == cluster)) {
      throw new Draft(model).noCluster(cluster);
    }
    Corrections old = model.table().corrections();
    Map<Integer, String> names = new HashMap<>(old.names());
    names.compute(cluster, (_, _) -> name.isEmpty() ? null : name);
    return new CellModel(model.finder(), model.table().with(new Corrections(names, old.fixed())));
  }

  public static CellModel merge(CellModel model, int cluster, int[] others) {
    Draft draft = new Draft(model);
    int[] all = IntStream.concat(IntStream.of(cluster), Arrays.stream(others)).toArray();
    Checks.option(
        all.length > 1 && Arrays.stream(all).distinct().count() == all.length,
        "the merge",
        Arrays.toString(all),
        "of two or more different clusters");
    Arrays.stream(all).forEach(draft::require);
    for (int other : others) {
      draft.merge(other, cluster);
      draft.names.computeIfAbsent(cluster, _ -> draft.names.get(other));
    }
    draft.fixed.add(cluster);
    return draft.model();
  }

  public static CellModel split(CellModel model, int cluster) {
    Draft draft = new Draft(model);
    draft.require(cluster);
    List<Cell> cells = draft.cells.stream().filter(cell -> cell.number == cluster).toList();
    if (cells.size() < 2) {
      throw new IllegalArgumentException(
          "cluster "
              + cluster
              + " has only one cell, so it cannot be split; fit again with a larger k");
    }
    int[] parts = parts(cells, draft.map.outputs());
    double lead =
        IntStream.range(0, parts.length)
            .mapToDouble(at -> parts[at] == 0 ? cells.get(at).mass : -cells.get(at).mass)
            .sum();
    int number = draft.newNumber();
    IntStream.range(0, parts.length)
        .filter(at -> parts[at] == (lead >= 0 ? 1 : 0))
        .forEach(at -> cells.get(at).moveTo(number));
    draft.fixed.addAll(List.of(cluster, number));
    return draft.model();
  }

  /** Returns 0 or 1 for each cell. The cells of one region stay together if there are several. */
  private static int[] parts(List<Cell> cells, int d) {
    int[] items = cells.stream().mapToInt(cell -> cell.region).toArray();
    if (Grouping.renumber(items) == 1) {
      Arrays.setAll(items, at -> at);
    }
    int count = Arrays.stream(items).max().orElseThrow() + 1;
    double[] masses = new double[count];
    IntStream.range(0, items.length).forEach(at -> masses[items[at]] += cells.get(at).mass + 1e-3);
    float[] centres = new float[count * d];
    for (int at = 0; at < items.length; at++) {
      for (int j = 0; j < d; j++) {
        centres[items[at] * d + j] +=
            (float) (cells.get(at).centre[j] * (cells.get(at).mass + 1e-3) / masses[items[at]]);
      }
    }
    if (count == 2) {
      return items;
    }
    Settings plain =
        new Settings(new Preprocessing(false, false, 0, 0, 0, 0), 0, 1, null, (_, _) -> {});
    return Grouping.compose(
        items,
        Session.run(
            plain,
            Matrix.wrap(MemorySegment.ofArray(centres), count, d),
            masses,
            session ->
                count >= CELLS_FOR_A_SHAPE
                    ? DefaultFit.fit(session, Bounds.NONE.narrowedTo(2), false)
                        .outcome()
                        .rows()
                        .labels()
                    : Batch.kMeans(session.features().points(), 2, 10, session).cellOfPoint()));
  }
}
