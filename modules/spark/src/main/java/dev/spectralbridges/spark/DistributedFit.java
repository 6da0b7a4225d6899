package dev.spectralbridges.spark;

import dev.spectralbridges.BridgeModel;
import dev.spectralbridges.bridges.Fitter;
import dev.spectralbridges.bridges.Labelling;
import dev.spectralbridges.bridges.Outcome;
import dev.spectralbridges.bridges.Rows;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.evidence.Evidence;
import dev.spectralbridges.fitting.Session;
import dev.spectralbridges.jury.Extras;
import dev.spectralbridges.jury.Jury;
import dev.spectralbridges.jury.Trust;
import dev.spectralbridges.kernels.cells.CellSurvey;
import dev.spectralbridges.serving.model.CellTable;
import dev.spectralbridges.succession.Earlier;
import dev.spectralbridges.succession.Succession;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;

/**
 * The driver's part of a fit: it counts and samples the rows, and hands them to the code of the
 * local fit.
 */
final class DistributedFit {
  private final Plan plan;
  private final Cache cache;
  private final Census census;

  /** What a fit found, which lists no rows, and what it has to tell. */
  record Result(Outcome outcome, Testimony testimony) {
    BridgeModel model() {
      return new PortableModel(outcome.model()::save).get();
    }
  }

  private DistributedFit(Plan plan, Cache cache) {
    this.plan = plan;
    this.cache = cache;
    census = Census.take(cache.raw(), plan.features, plan.weights);
  }

  static Result run(SpectralBridgesParams params, Dataset<?> dataset) {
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
        if (cause instanceof ColumnChecks.BadValue) {
          throw new IllegalArgumentException(cause.getMessage(), e);
        }
      }
      throw e;
    }
  }

  private Result fit() {
    int size = plan.sampleSize(census);
    Sample sample =
        new Sample(
            census.sample(cache.raw(), size, plan.settings.seed()),
            plan.staysSparse(census),
            !plan.weights.isEmpty());
    if (!plan.options.areDefault()) {
      return sample.run(plan.settings, this::byBridges);
    }
    if (census.rows() > size) {
      sample =
          RareRows.addTo(
              sample, cache, plan.settings, plan.features, Math.max(2, plan.options.clusters()));
    }
    return sample.run(plan.settings, this::byJury);
  }

  /**
   * The driver judges the sample. Executors then count the rows of each cell, and find how far it
   * reaches.
   */
  private Result byJury(Session session) {
    Jury.Judgement judgement = Jury.fit(session, plan.options, plan.extras.noise());
    cache.preprocess(session, false);
    CellSurvey survey =
        cache
            .pass(List.of(new Sums.Survey(Sums.Cells.of(judgement.outcome().locator().centres()))))
            .getFirst();
    return finish(
        Labelling.recounted(judgement.outcome(), survey),
        judgement.trust(),
        judgement.evidence(),
        session);
  }

  /** Executors add up all that the paper's algorithm asks of the rows. */
  private Result byBridges(Session session) {
    cache.preprocess(session, true);
    Rows rows = new SparkRows(cache, census.rows(), session.features().points(), session.workers());
    return finish(Fitter.fit(session, plan.options, rows), Trust.withoutJury(), null, session);
  }

  private Result finish(Outcome found, Trust trust, @Nullable Evidence evidence, Session session) {
    Outcome outcome =
        plan.extras.addTo(
            found,
            evidence,
            session,
            new Extras.Counter() {
              @Override
              public long rows() {
                return census.allRows();
              }

              @Override
              public long[] within(float[] limits) {
                return cache
                    .pass(
                        List.of(
                            new Sums.Within(
                                Sums.Cells.of(found.locator().centres()),
                                found.table().radii(),
                                limits)))
                    .getFirst();
              }
            });
    if (plan.previous != null) {
      CellTable table = outcome.table();
      Succession succession =
          Earlier.of(plan.previous, session)
              .followedBy(
                  table.roster(),
                  Earlier.labels(outcome.locator(), table, false, session),
                  session.monitor());
      outcome = outcome.with(table.with(succession.roster()), new float[0]);
    }
    return new Result(
        outcome, new Testimony(trust.value(), trust.reason(), session.monitor().notices()));
  }
}
