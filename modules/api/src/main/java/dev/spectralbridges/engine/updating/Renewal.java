package dev.spectralbridges.engine.updating;

import dev.spectralbridges.engine.novelty.Calibrator;
import dev.spectralbridges.engine.novelty.Prototypes;
import dev.spectralbridges.engine.revision.Draft;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.cells.Calibration;
import dev.spectralbridges.serving.cells.Region;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Makes the prototypes of new and changed regions from new rows, and calibrates the scores again.
 */
final class Renewal {
  private Renewal() {}

  /**
   * Changes the draft.
   *
   * @param renewed the rows from which each such region is made
   * @param regionOfRow −1 for noise
   * @param past what the earlier rows weigh, in rows of the batch
   */
  static void run(
      Draft draft,
      Batch batch,
      Map<Integer, int[]> renewed,
      int[] regionOfRow,
      int oldRegions,
      double past,
      Workers workers) {
    Calibration earlier = Objects.requireNonNull(draft.calibration);
    double usual =
        OrderStatistics.median(
                draft.regions.subList(0, oldRegions).stream().mapToDouble(Region::scale).toArray())
            * earlier.quantile(0.5);
    int most = Prototypes.most(draft.regions.size(), batch.columns);
    List<Integer> regions = List.copyOf(renewed.keySet());
    Prototypes[] made = new Prototypes[regions.size()];
    workers.forEach(
        made.length,
        at -> {
          int[] rows =
              IntStream.range(0, batch.count)
                  .filter(row -> regionOfRow[row] == regions.get(at))
                  .limit(6L * most)
                  .toArray();
          made[at] =
              new Prototypes(
                  batch.points.select(rows).toArray(), batch.columns, most, Prototypes.NEIGHBOURS);
        });
    Calibrator scores = new Calibrator();
    scores.add(earlier, Math.min(past, earlier.rows()));
    for (int at = 0; at < made.length; at++) {
      int region = regions.get(at);
      Region old = draft.regions.get(region);
      float scale = Calibrator.scale(made[at].quantile(0.5), usual) / earlier.quantile(0.5);
      scale = Float.isFinite(scale) ? scale : old.scale();
      Region fresh =
          new Region(made[at].region.centres(), made[at].region.spreads(), scale, old.limit());
      draft.regions.set(region, region < oldRegions ? joined(fresh, old, 2 * most) : fresh);
      for (double distance : made[at].fresh()) {
        scores.add(distance / scale, 1);
      }
    }
    draft.regions.replaceAll(region -> joined(region, region, Math.min(region.count(), 2 * most)));
    Calibration blended = scores.calibration();
    draft.calibration = new Calibration(blended.knots(), earlier.rows(), earlier.noiseShare());
  }

  /** Returns a region with the first prototypes of an older one after its own, up to a count. */
  private static Region joined(Region fresh, Region old, int most) {
    int count = Math.min(most, fresh.count() + old.count());
    return new Region(
        Arrays.copyOf(
            MoreAxes.joined(List.of(fresh.centres(), old.centres())), count * fresh.columns()),
        Arrays.copyOf(MoreAxes.joined(List.of(fresh.spreads(), old.spreads())), count),
        fresh.scale(),
        fresh.limit());
  }
}
