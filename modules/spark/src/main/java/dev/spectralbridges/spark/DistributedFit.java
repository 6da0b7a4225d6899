package dev.spectralbridges.spark;

import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.engine.bridges.Rows;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.sampled.Population;
import dev.spectralbridges.engine.sampled.SampleFit;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.spark.serving.internal.BadValue;
import java.util.List;
import org.apache.spark.sql.Dataset;

/**
 * The driver's part of a fit: it counts and samples the rows, hands the sample to the engine, and
 * has the executors add up what that asks of all rows.
 */
final class DistributedFit implements Population {
  private final Plan plan;
  private final Cache cache;
  private final Census census;

  private DistributedFit(Plan plan, Cache cache) {
    this.plan = plan;
    this.cache = cache;
    census = Census.take(cache.raw(), plan.features, plan.weights);
  }

  static SampleFit.Result run(SpectralBridgesParams params, Dataset<?> dataset) {
    try {
      Plan plan = new Plan(params, dataset);
      Solver.active();
      try (Cache cache = new Cache(dataset, plan.features, plan.weights)) {
        return new DistributedFit(plan, cache).fit();
      }
    } catch (Memory.Refusal e) {
      throw new IllegalArgumentException(
          ("on the driver, " + e.getMessage()).replace("-Xmx", "spark.driver.memory"), e);
    } catch (Exception e) { // Spark throws its checked exception without declaring it.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof BadValue) {
          throw new IllegalArgumentException(cause.getMessage(), e);
        }
      }
      throw e;
    }
  }

  private SampleFit.Result fit() {
    SampleFit fit = plan.fit;
    int size = plan.sampleSize(census);
    Sample sample =
        new Sample(
            census.sample(cache.raw(), size, fit.settings().seed()),
            plan.staysSparse(census),
            !plan.weights.isEmpty());
    if (fit.options().areDefault() && census.rows() > size) {
      sample = RareRows.addTo(sample, cache, fit.settings(), plan.features, fit.clustersToHold());
    }
    return sample.use((rows, weights) -> fit.fit(rows, weights, this));
  }

  @Override
  public void preprocess(Session session, boolean manyPasses) {
    cache.preprocess(session, manyPasses);
  }

  @Override
  public CellSurvey survey(Centres centres) {
    return cache.pass(List.of(new Sums.Survey(Sums.Cells.of(centres)))).getFirst();
  }

  @Override
  public Rows forBridges(Session session) {
    return new SparkRows(cache, census.rows(), session.features().points(), session.workers());
  }
}
