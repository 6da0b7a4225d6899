package dev.spectralbridges.spark;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.data.internal.Memory;
import dev.spectralbridges.engine.bridges.BridgesOptions;
import dev.spectralbridges.engine.features.SparsePca;
import dev.spectralbridges.engine.fitting.Settings;
import dev.spectralbridges.engine.fitting.SharedOptions;
import dev.spectralbridges.engine.sampled.SampleFit;
import dev.spectralbridges.serving.model.CellModel;
import dev.spectralbridges.spark.serving.internal.Columns;
import org.apache.spark.sql.Dataset;

/** The checked options of one fit, and what they ask of the driver. */
final class Plan {
  /**
   * With {@code pca}, rows wider than this stay sparse on the driver, if under a quarter of their
   * values are stored.
   */
  private static final int NARROW = 1024;

  final SampleFit fit;
  final String features;
  final String weights;
  private final SpectralBridgesParams params;

  Plan(SpectralBridgesParams params, Dataset<?> dataset) {
    this.params = params;
    features = params.getFeaturesCol();
    weights = ColumnChecks.weights(params);
    BridgesOptions.Draft draft = draft(params);
    BridgesOptions options = draft.checked();
    CellModel previous =
        params.getPrevious().isEmpty()
            ? null
            : ModelStore.previous(params.getPrevious(), dataset.sparkSession());
    Settings settings =
        settings(params)
            .of(
                "bridges",
                draft
                    .kept()
                    .put("noise", params.getNoise())
                    .put("levels", params.getLevels())
                    .putGiven("previous", previous)
                    .put(
                        "sampleSize",
                        params.isSet(params.sampleSize()) ? params.getSampleSize() : null)
                    .put("weights", weights.isEmpty() ? "none" : "given"));
    fit = new SampleFit(settings, options, params.getNoise(), params.getLevels(), previous);
    int columns = ColumnChecks.statedLength(dataset.schema(), features);
    if (columns > 0) {
      requireColumns(columns);
    }
  }

  /** Refuses what the width of the rows rules out, whatever their number. */
  private void requireColumns(int columns) {
    int components = fit.settings().preprocessing().components();
    Checks.option(
        components <= columns, "pca", components, "at most the number of columns, " + columns);
    CellModel previous = fit.previous();
    if (previous != null) {
      Columns.requireLength(features, columns, previous.finder().map().inputs().count());
    }
    if (components > 0 && columns > NARROW) {
      SparsePca.requireMemory(columns, components);
    }
  }

  boolean staysSparse(Census census) {
    return fit.settings().preprocessing().components() > 0
        && census.columns() > NARROW
        && 4.0 * (double) census.stored() < (double) census.allRows() * census.columns();
  }

  /** Returns the size of the sample, once it is certain that the driver can hold and judge it. */
  int sampleSize(Census census) {
    requireColumns(census.columns());
    int components = fit.settings().preprocessing().components();
    int width = components > 0 ? components : census.columns();
    int k = fit.clustersToHold();
    int size =
        params.isSet(params.sampleSize())
            ? params.getSampleSize()
            : fit.options().areDefault() ? ofDefault(census, width, k) : ofBridges(census, k);
    double held = Math.min(size, (double) census.rows());
    double values =
        staysSparse(census)
            ? 1.5 * (double) census.stored() / (double) census.allRows()
            : census.columns();
    String advice =
        components == 0 && census.columns() > NARROW ? " (pca keeps sparse rows sparse)" : "";
    Memory.requireHeap(
        held * (16 * values + 100),
        "a sample of %.0f rows of column '%s'%s".formatted(held, features, advice));
    fit.requireMemory((int) held, width);
    return size;
  }

  /** As many rows as a local fit judges, or fewer if they are very wide. */
  private int ofDefault(Census census, int width, int k) {
    int size = fit.defaultSampleSize(census.rows(), width);
    return staysSparse(census)
        ? size
        : (int) Math.min(size, Math.max(Math.max(10_000, 100.0 * k), 2.5e7 / census.columns()));
  }

  /** Ten rows for each cell of the finest tessellation, and more if rows are short. */
  private int ofBridges(Census census, int k) {
    double cells = fit.options().cells() > 0 ? fit.options().cells() : Math.max(750, 4.0 * k);
    return (int) Math.max(20 * cells, Math.min(50_000, 4e6 / census.columns()));
  }

  private static BridgesOptions.Draft draft(SpectralBridgesParams params) {
    BridgesOptions.Draft draft = new BridgesOptions.Draft();
    draft.clusters = params.getChooseK() ? null : params.getK();
    draft.cells = params.isSet(params.cells()) ? params.getCells() : null;
    draft.tessellations = params.isSet(params.tessellations()) ? params.getTessellations() : null;
    draft.iterations = params.isSet(params.maxIter()) ? params.getMaxIter() : null;
    draft.power = params.isSet(params.power()) ? params.getPower() : null;
    draft.contrast = params.isSet(params.contrast()) ? params.getContrast() : null;
    draft.perplexity = params.isSet(params.perplexity()) ? params.getPerplexity() : null;
    return draft;
  }

  private static Settings settings(SpectralBridgesParams params) {
    SharedOptions shared = new SharedOptions();
    shared.seed(params, params.getSeed());
    shared.standardize(params, params.getStandardize());
    shared.normalize(params, params.getNormalize());
    if (params.isSet(params.pca())) {
      shared.pca(params, params.getPca());
    }
    if (params.getKernel().equals("none")) {
      return shared.settings();
    }
    double gamma = params.isSet(params.gamma()) ? params.getGamma() : 0;
    Checks.option(Double.isFinite(gamma), "gamma", gamma, "finite and above 0");
    return shared.settings(
        params.isSet(params.landmarks()) ? params.getLandmarks() : SharedOptions.LANDMARKS,
        params.getKernel().equals("rbf") ? 0 : params.getDegree(),
        gamma);
  }
}
