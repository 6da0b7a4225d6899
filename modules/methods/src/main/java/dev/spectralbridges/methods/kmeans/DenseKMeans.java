package dev.spectralbridges.methods.kmeans;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.features.Features;
import dev.spectralbridges.engine.features.Locator;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Lloyd;
import dev.spectralbridges.kernels.cells.Seeding;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.cells.Tessellator;
import dev.spectralbridges.kernels.rows.Points;
import dev.spectralbridges.kernels.rows.Workers;
import dev.spectralbridges.methods.centres.EuclideanSites;
import java.util.SplittableRandom;
import java.util.function.Function;

/** k-means on dense rows, by the kernels that make the cells of Spectral Bridges. */
final class DenseKMeans extends KMeansRuns {
  /** Seeding keeps its rows on the heap, so beyond this many values it takes a sample. */
  private static final int SEEDING_VALUES = 1 << 22;

  private final Features features;
  private final Points points;
  private final Tessellator kMeans;

  DenseKMeans(Session session, int k, int iterations) {
    super(session, k, iterations);
    features = session.features();
    Points stored = features.points().withPositiveWeight();
    long values = (long) stored.count() * stored.columns();
    points = values <= SEEDING_VALUES && canSpare(4.0 * values) ? stored.copied() : stored;
    Workers workers = session.workers();
    Checks.enoughDistinct(k, points.countDistinct(k, workers));
    Memory.requireHeap(
        (workers.threads() + 1) * (12.0 * points.count() + 32.0 * k * points.columns()),
        "k-means with " + k + " clusters");
    kMeans = new Tessellator(points, k, workers);
  }

  /** Memory that only buys speed must not keep a fit from a small heap. */
  private static boolean canSpare(double bytes) {
    return bytes <= 0.04 * Runtime.getRuntime().maxMemory();
  }

  @Override
  FeatureMap map() {
    return features.map();
  }

  /** A start far beyond the data attracts no row either way, and must not overflow. */
  @Override
  float farthestStart() {
    return 0x1p50f;
  }

  @Override
  Function<SplittableRandom, float[]> seeds(int atOnce) {
    int size = (int) Math.min(points.count(), Math.max(20L * k, SEEDING_VALUES / points.columns()));
    double seeds = 12.0 * size + Seeding.bytes(size, points.columns(), k, atOnce);
    Memory.requireHeap(
        seeds + (4.0 + 8 * atOnce) * points.count(), "k-means of " + points.count() + " rows");
    Points sample = points.sample(size, session.random());
    Seeding seeding = new Seeding(sample, sample.toArray());
    return random -> sample.select(seeding.choose(k, random, session.workers())).toArray();
  }

  @Override
  Solution finish(Lloyd run) {
    Workers workers = session.workers();
    boolean roomy = canSpare(8.0 * points.count() * workers.threads());
    Tessellation cells = roomy ? kMeans.converge(run) : kMeans.finish(run);
    double inertia = cells.inertia(points, workers) * features.step() * features.step();
    Points all = features.points();
    int[] siteOfRow = cells.cellOfPoint();
    if (points.count() < all.count()) {
      siteOfRow = Tessellation.of(all, cells.centres(), workers).cellOfPoint();
    }
    return new Solution(
        new EuclideanSites(new Locator(features.map(), cells.centres())),
        () -> features.restore(cells.centres().values()),
        siteOfRow,
        inertia * session.weightUnit(),
        run.iterations());
  }
}
