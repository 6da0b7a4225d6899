package dev.spectralbridges.engine.sampled;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.automatic.Bounds;
import dev.spectralbridges.engine.automatic.DefaultFit;
import dev.spectralbridges.engine.automatic.Extras;
import dev.spectralbridges.engine.automatic.Trust;
import dev.spectralbridges.engine.bridges.BridgesOptions;
import dev.spectralbridges.engine.bridges.Fitter;
import dev.spectralbridges.engine.bridges.Labelling;
import dev.spectralbridges.engine.bridges.Outcome;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.sample.Sampler;
import dev.spectralbridges.engine.succession.Earlier;
import dev.spectralbridges.serving.model.CellModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fit of Spectral Bridges that holds only a weighted sample of its rows.
 *
 * @param previous the model whose numbers the clusters keep
 */
public record SampleFit(
    Settings settings,
    BridgesOptions options,
    boolean noise,
    boolean levels,
    @Nullable CellModel previous) {
  /** What the fit found, with what it has to tell. */
  public record Result(Outcome outcome, double trust, String reason, List<String> notices) {
    public CellModel model() {
      return outcome.model();
    }
  }

  /** Returns the k for which a sample must have room. */
  public int clustersToHold() {
    return Math.max(2, options.clusters());
  }

  /** Returns how many of these rows, so wide after preprocessing, a local default fit would use. */
  public int defaultSampleSize(long rows, int columns) {
    int size = Sampler.size(Math.min(columns, Sampler.WIDTH), clustersToHold());
    return Sampler.takesAll(rows, size) ? (int) Math.max(size, rows) : size;
  }

  /** Refuses a sample whose default fit the heap cannot hold. */
  public void requireMemory(int rows, int columns) {
    if (options.areDefault()) {
      Sampler.requireMemory(rows, Math.min(columns, Sampler.WIDTH), clustersToHold());
    }
  }

  /** Fits a sample whose weights say how many rows of the population each stands for. */
  public Result fit(Matrix sample, double @Nullable [] weights, Population all) {
    return Session.run(settings, sample, weights, session -> fit(session, all));
  }

  private Result fit(Session session, Population all) {
    if (!options.areDefault()) {
      session.monitor().notice(options.notice());
      all.preprocess(session, true);
      Outcome found = Fitter.fit(session, options, all.forBridges(session));
      return finish(found, Trust.unknown(), null, session, all);
    }
    DefaultFit.Result result =
        DefaultFit.fit(session, Bounds.NONE.narrowedTo(options.clusters()), noise);
    all.preprocess(session, false);
    Outcome found = result.outcome();
    return finish(
        Labelling.recounted(found, all.survey(found.locator().centres())),
        result.trust(),
        result.fit(),
        session,
        all);
  }

  private Result finish(
      Outcome found, Trust trust, @Nullable DefaultFit fit, Session session, Population all) {
    long[] rows = noise || levels ? all.survey(found.locator().centres()).rows() : new long[0];
    Outcome outcome = new Extras(noise, levels).addTo(found.located(session), fit, session, rows);
    if (previous != null) {
      outcome = Earlier.of(previous, session).followedBy(outcome, session.monitor()).outcome();
    }
    return new Result(outcome, trust.value(), trust.reason(), session.monitor().notices());
  }
}
