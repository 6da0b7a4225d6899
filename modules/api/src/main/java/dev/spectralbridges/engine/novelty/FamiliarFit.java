package dev.spectralbridges.engine.novelty;

import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.LinearMap;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.serving.cells.Calibration;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Familiar;
import dev.spectralbridges.serving.cells.Region;
import dev.spectralbridges.serving.features.DensePointMap;
import dev.spectralbridges.serving.features.Sketch;
import dev.spectralbridges.serving.model.EuclideanFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Learns what is familiar to the cells of a fit. Each cluster becomes one region. */
public final class FamiliarFit {
  /** A clump of fewer rows than this may be strays. */
  public static final int CLUMP = 20;

  private final RegionRows sample;
  private final EuclideanFinder finder;
  private final int[] regionOfCell;
  private final float[] masses;

  private FamiliarFit(Outcome outcome, Session session) {
    sample = RegionRows.draw(outcome, session);
    finder = outcome.locator().finder();
    regionOfCell = IntStream.range(0, finder.count()).map(outcome.table()::cluster).toArray();
    double[] sums =
        new Tessellation(outcome.locator().centres(), outcome.cellOfRow())
            .masses(session.features().points());
    masses = new float[sums.length];

    for (int cell = 0; cell < sums.length; cell++) {
      masses[cell] = (float) Math.min(Float.MAX_VALUE, sums[cell] * session.weightUnit());
    }
  }

  /**
   * Returns the outcome with what is familiar. Unless the answers for its own rows depend on that,
   * it is worked out when it is first needed.
   */
  public static Outcome addTo(Outcome outcome, Session session, boolean noise) {
    FamiliarFit fit = new FamiliarFit(outcome, session);
    DensePointMap map = fit.finder.denseMap();
    boolean shortened = map.sketch() != null;
    if (!noise && !shortened && outcome.remoteness().length == 0) {
      return outcome.scored(
          outcome.table().with(new CellTable.Seen(new Later(fit), false, false)), new float[0]);
    }
    Familiar familiar = fit.familiar(noise, session.workers());
    float[] scores = new float[outcome.cellOfRow().length];
    float edge = familiar.calibration().edge();
    new FeatureMap(map.withSketch(null))
        .mapAll(
            session.matrix(),
            session.workers(),
            () ->
                (rows, first, count) -> {
                  for (int r = 0; r < count; r++) {
                    int cell = outcome.cellOfRow()[first + r];
                    float enough = noise ? Math.min(edge, familiar.region(cell).limit()) : edge;
                    scores[first + r] =
                        familiar.score(rows, r * fit.sample.columns(), cell, enough);
                  }
                });
    CellTable table = outcome.table().with(new CellTable.Seen(familiar, noise, shortened));
    return outcome.scored(table, scores);
  }

  /** Holds the rows until it is first asked, and then the result. */
  private static final class Later implements Supplier<Familiar> {
    private @Nullable FamiliarFit fit;
    private volatile @Nullable Familiar familiar;

    Later(FamiliarFit fit) {
      this.fit = fit;
    }

    @Override
    public Familiar get() {
      Familiar known = familiar;
      return known == null ? make() : known;
    }

    private synchronized Familiar make() {
      if (fit != null) {
        familiar = fit.familiar(false, null);
        fit = null;
      }
      return Objects.requireNonNull(familiar);
    }
  }

  private List<Prototypes> prototypes(
      IntFunction<float[]> rowsOf, boolean noise, @Nullable Workers workers) {
    Prototypes[] all = new Prototypes[sample.rows().length];
    forEachRegion(
        workers,
        r ->
            all[r] =
                new Prototypes(
                    rowsOf.apply(r),
                    sample.columns(),
                    sample.mostPrototypes(),
                    noise ? CLUMP : Prototypes.NEIGHBOURS));
    return List.of(all);
  }

  /** Work that was left for later has no workers, and no interrupt stops it. */
  private void forEachRegion(@Nullable Workers workers, IntConsumer body) {
    if (workers == null) {
      IntStream.range(0, sample.rows().length).forEach(body);
    } else {
      workers.forEach(sample.rows().length, body);
    }
  }

  /** With noise, the prototypes are made again without it, so that it vouches for no point. */
  private Familiar familiar(boolean noise, @Nullable Workers workers) {
    List<Prototypes> ofAll = prototypes(r -> sample.rows()[r], noise, workers);
    double[] limits = noise ? new NoiseLimits(ofAll).limits : new double[ofAll.size()];
    List<Prototypes> kept =
        !noise
            ? ofAll
            : prototypes(
                r -> sample.kept(r, row -> ofAll.get(r).distances[row] <= limits[r]),
                true,
                workers);
    double[] medians = kept.stream().mapToDouble(each -> each.quantile(0.5)).toArray();
    double usual = median(kept, medians);
    double[] massOfRegion = new double[medians.length];
    IntStream.range(0, masses.length)
        .forEach(cell -> massOfRegion[regionOfCell[cell]] += masses[cell]);
    Calibrator scores = new Calibrator();
    List<Region> regions = new ArrayList<>();
    for (int r = 0; r < medians.length; r++) {
      Prototypes own = kept.get(r);
      float scale = Calibrator.scale(medians[r], usual);
      regions.add(
          new Region(
              own.region.centres(),
              own.region.spreads(),
              scale,
              (float) Math.min(Float.MAX_VALUE, limits[r] / scale)));
      double familiarMass = massOfRegion[r] * own.distances.length / ofAll.get(r).distances.length;
      double[] fresh = own.fresh();
      for (double distance : fresh) {
        scores.add(distance / scale, familiarMass / fresh.length);
      }
      scores.addNoise(massOfRegion[r] - familiarMass);
    }
    return of(regions, regionOfCell, masses, scores.calibration(), finder);
  }

  /** Finds the prototype nearest to each cell, and puts the parts together. */
  public static Familiar of(
      List<Region> regions,
      int[] regionOfCell,
      float[] masses,
      Calibration calibration,
      EuclideanFinder cells) {
    float[][] centres = fullCentres(cells);
    int[] first = new int[centres.length];
    Arrays.setAll(first, cell -> regions.get(regionOfCell[cell]).nearest(centres[cell], 0));
    return new Familiar(List.copyOf(regions), regionOfCell, first, masses, calibration);
  }

  /** Returns the centres in all the columns, as far as their axes tell. */
  public static float[][] fullCentres(EuclideanFinder cells) {
    Sketch sketch = cells.denseMap().sketch();
    return sketch == null
        ? LinearMap.split(cells.values(), cells.count(), cells.denseMap().outputs())
        : sketch.widen(cells.values());
  }

  /** Returns the median over all rows of a value of each region, among those above 0; or else 0. */
  static double median(List<Prototypes> regions, double[] values) {
    double[] ofRows =
        IntStream.range(0, values.length)
            .filter(r -> values[r] > 0)
            .mapToObj(r -> Arrays.stream(regions.get(r).distances).map(_ -> values[r]))
            .flatMapToDouble(each -> each)
            .toArray();
    return ofRows.length == 0 ? 0 : OrderStatistics.median(ofRows);
  }

  /**
   * Tells which clusters only gather unrelated rows. Wide rows that are far from all else look
   * alike once they are shortened, yet in all their columns they are hardly nearer to each other
   * than to any row.
   */
  public static boolean[] unrelated(Outcome outcome, Session session) {
    FamiliarFit fit = new FamiliarFit(outcome, session);
    List<Prototypes> regions = fit.prototypes(r -> fit.sample.rows()[r], true, session.workers());
    float[][] rows = fit.sample.rows();
    int d = fit.sample.columns();
    double[] medians = regions.stream().mapToDouble(each -> each.quantile(0.5)).toArray();
    double[] cohesion = new double[medians.length];
    Arrays.setAll(
        cohesion,
        r -> medians[r] > 0 ? StrictMath.log(toOthers(rows[r], regions, r, d) / medians[r]) : 0);
    double loose = median(regions, cohesion) / 2;
    double wide =
        median(regions, medians) * StrictMath.exp(2 * new NoiseLimits(regions).usualSpread);
    boolean[] unrelated = new boolean[medians.length];
    for (int r = 0; r < medians.length; r++) {
      unrelated[r] = cohesion[r] < loose && medians[r] > wide;
    }
    return unrelated;
  }

  /** Returns the median distance of some of a region's rows to one prototype of every other. */
  private static double toOthers(float[] rows, List<Prototypes> regions, int own, int d) {
    return OrderStatistics.median(
        IntStream.range(0, Math.min(CLUMP, rows.length / d))
            .mapToDouble(
                row ->
                    Math.sqrt(
                        IntStream.range(0, regions.size())
                            .filter(r -> r != own)
                            .mapToDouble(r -> regions.get(r).region.square(rows, row * d, 0))
                            .average()
                            .orElseThrow()))
            .toArray());
  }
}
