package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Copied;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.fitting.SharedOptions;
import dev.spectralbridges.engine.updating.Update;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Teaches a model of Spectral Bridges new rows, without the old ones. Familiar rows adjust its
 * cells, and novel rows that hang together become clusters with numbers that were never used. No
 * other number, name or correction changes.
 *
 * {@snippet :
 * ModelUpdate update = Updater.builder().build().update(model, thisWeek);
 * update.model().save(path);
 * }
 */
public final class Updater {
  private final Settings settings;
  private final double halfLife;

  private Updater(Builder builder) {
    settings = builder.shared.settings();
    halfLife = builder.halfLife == null ? 0 : builder.halfLife;
    Checks.option(builder.halfLife == null || halfLife > 0, "halfLife", halfLife, "above 0");
  }

  /** Returns a builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Learns from rows in the model's columns. The model that is given does not change.
   *
   * @throws IllegalArgumentException if the model is from a file of format 3 or earlier
   */
  public ModelUpdate update(BridgeModel model, Matrix points) {
    Objects.requireNonNull(model, "model");
    return Session.run(
        settings,
        points,
        null,
        session -> {
          BridgeModel next = new BridgeModel(Update.run(model.stored(), halfLife, session));
          return new ModelUpdate(model, next, next.predict(points, session.workers().threads()));
        });
  }

  /** Learns from the rows of an array. */
  public ModelUpdate update(BridgeModel model, double[][] points) {
    return Copied.use(points, matrix -> update(model, matrix));
  }

  /** Learns from the rows of an array. */
  public ModelUpdate update(BridgeModel model, float[][] points) {
    return Copied.use(points, matrix -> update(model, matrix));
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder {
    private final SharedOptions shared = new SharedOptions();
    private @Nullable Double halfLife;

    private Builder() {}

    /**
     * Sets how fast old rows are forgotten: after this many new rows, one counts half. A cluster
     * that gets no rows goes once it counts for less than half a row, and with infinity it never
     * does. By default the new rows displace as many old ones, but at most a fifth of them.
     */
    public Builder halfLife(double rows) {
      halfLife = rows;
      return this;
    }

    /** Sets the seed. The default is 0. */
    public Builder seed(long seed) {
      return shared.seed(this, seed);
    }

    /** Limits the threads at work, the caller's included. The default is one for each processor. */
    public Builder threads(int n) {
      return shared.threads(this, n);
    }

    /** Takes the helper threads from this executor instead of starting them. */
    public Builder executor(Executor executor) {
      return shared.executor(this, executor);
    }

    /**
     * Returns the updater.
     *
     * @throws IllegalArgumentException naming an option, its value and what is allowed
     */
    public Updater build() {
      return new Updater(this);
    }
  }
}
