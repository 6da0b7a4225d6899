package dev.spectralbridges;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.fitting.SharedOptions;
import dev.spectralbridges.engine.sample.Atlas;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;

/**
 * A map of the rows in a few dimensions, in which neighbours stay together. It uses the graph and
 * the forces of <a href="https://arxiv.org/abs/1802.03426">UMAP</a>, and is the same for any number
 * of threads. Distances between groups, and their sizes, mean little.
 *
 * {@snippet :
 * float[] first = NeighbourLayout.builder().build().embed(points).place(0);
 * }
 */
public final class NeighbourLayout {
  private final int dimensions;
  private final Settings settings;

  private NeighbourLayout(int dimensions, Settings settings) {
    this.dimensions = dimensions;
    this.settings = settings;
  }

  /** Returns a builder with every option at its default. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Lays the rows out.
   *
   * @throws IllegalArgumentException if there are more dimensions than columns
   */
  public Places embed(Matrix points) {
    return Session.run(
        settings,
        points,
        null,
        session ->
            new Places(Atlas.of(session, dimensions), dimensions, session.monitor().notices()));
  }

  /** The place of each row. Immutable. */
  public static final class Places {
    private final float[] values;
    private final int dimensions;
    private final List<String> notices;

    private Places(float[] values, int dimensions, List<String> notices) {
      this.values = values;
      this.dimensions = dimensions;
      this.notices = notices;
    }

    /** Returns the number of rows. */
    public int rows() {
      return values.length / dimensions;
    }

    /** Returns the number of coordinates of a place. */
    public int dimensions() {
      return dimensions;
    }

    /** Returns a row's coordinates, in a new array. */
    public float[] place(int row) {
      int at = Objects.checkIndex(row, rows()) * dimensions;
      return Arrays.copyOfRange(values, at, at + dimensions);
    }

    /** Returns what the user should know of the data, in sentences. */
    public List<String> notices() {
      return notices;
    }
  }

  /** Collects options. {@link #build} checks them. */
  public static final class Builder implements EstimatorBuilder<Builder> {
    private final SharedOptions shared = new SharedOptions();
    private int dimensions = 2;

    private Builder() {}

    /** Sets the number of dimensions, from 1 to the number of columns. The default is 2. */
    public Builder dimensions(int count) {
      dimensions = count;
      return this;
    }

    @Override
    public Builder seed(long seed) {
      return shared.seed(this, seed);
    }

    @Override
    public Builder threads(int n) {
      return shared.threads(this, n);
    }

    @Override
    public Builder executor(Executor executor) {
      return shared.executor(this, executor);
    }

    @Override
    public Builder standardize(boolean on) {
      return shared.standardize(this, on);
    }

    @Override
    public Builder prepare(boolean on) {
      return shared.prepare(this, on);
    }

    @Override
    public Builder columnWeight(String column, double weight) {
      return shared.columnWeight(this, column, weight);
    }

    @Override
    public Builder geo(boolean on) {
      return shared.geo(this, on);
    }

    @Override
    public Builder normalize(boolean on) {
      return shared.normalize(this, on);
    }

    @Override
    public Builder pca(int components) {
      return shared.pca(this, components);
    }

    @Override
    public Builder progress(ProgressListener listener) {
      return shared.progress(this, listener);
    }

    /**
     * Returns the layout.
     *
     * @throws IllegalArgumentException naming an option, its value and what is allowed
     */
    public NeighbourLayout build() {
      return new NeighbourLayout(Checks.atLeast(1, "dimensions", dimensions), shared.settings());
    }
  }
}
