package dev.spectralbridges.spark;

import dev.spectralbridges.engine.sampled.SampleFit;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Spectral Bridges for Spark ML. By default executors draw a sample and the rows far from it, the
 * driver runs the default fit of {@link dev.spectralbridges.SpectralBridges} on those, and
 * executors count. With a Param of the bridges, executors add up the paper's algorithm over all
 * rows. The same partitions, Params and seed give the same model.
 */
public final class SpectralBridgesEstimator extends Estimator<SpectralBridgesModel>
    implements SpectralBridgesParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  public SpectralBridgesEstimator() {
    this(Identifiable.randomUID("spectralBridges"));
  }

  public SpectralBridgesEstimator(String uid) {
    this.uid = uid;
    setDefault(featuresCol(), "features");
    setDefault(predictionCol(), "prediction");
    setDefault(confidenceCol(), "confidence");
    setDefault(k(), 2);
    setDefault(seed(), 0L);
    setDefault(standardize(), false);
    setDefault(normalize(), false);
    setDefault(kernel(), "none");
    setDefault(degree(), 2);
    setLaterDefaults(this);
  }

  /** Sets the defaults that a model needs too, since release 0.1.0 saved it without them. */
  static void setLaterDefaults(SpectralBridgesParams params) {
    params.setDefault(params.noise(), false);
    params.setDefault(params.levels(), false);
    params.setDefault(params.levelsCol(), "levels");
    params.setDefault(params.chooseK(), false);
    params.setDefault(params.previous(), "");
  }

  public static MLReader<SpectralBridgesEstimator> read() {
    return new DefaultParamsReader<>();
  }

  public static SpectralBridgesEstimator load(String path) {
    return read().load(path);
  }

  /**
   * Fits a model. The rows are cached while it runs, and released however it ends.
   *
   * @throws IllegalArgumentException naming the column, for a null, NaN, infinity, negative weight
   *     or wrong length
   */
  @Override
  public SpectralBridgesModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    SampleFit.Result fit = DistributedFit.run(this, dataset);
    fit.notices().forEach(log()::warn);
    SpectralBridgesModel model =
        new SpectralBridgesModel(
            uid,
            new PortableModel(fit.model()::save).get(),
            new Testimony(fit.trust(), fit.reason(), fit.notices()));
    return copyValues(model.setParent(this), ParamMap.empty());
  }

  @Override
  public StructType transformSchema(StructType schema) {
    ColumnChecks.requireWeights(this, schema);
    return ColumnChecks.withOutputs(this, schema, 0);
  }

  @Override
  public SpectralBridgesEstimator copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }

  /**
   * Sets the column of features: a vector, or an array of floats or doubles. The default is
   * "features".
   */
  public SpectralBridgesEstimator setFeaturesCol(String value) {
    return with(featuresCol(), value);
  }

  /** Sets the column for the cluster; empty for none. The default is "prediction". */
  public SpectralBridgesEstimator setPredictionCol(String value) {
    return with(predictionCol(), value);
  }

  /**
   * Sets the column for the confidence, from 0 to 1; empty for none. The default is "confidence".
   */
  public SpectralBridgesEstimator setConfidenceCol(String value) {
    return with(confidenceCol(), value);
  }

  /** Sets the column of row weights; unset or empty for equal weights. */
  public SpectralBridgesEstimator setWeightCol(String value) {
    return with(weightCol(), value);
  }

  /** Sets the number of clusters. The default is 2. */
  public SpectralBridgesEstimator setK(int value) {
    return with(k(), value);
  }

  /** Sets the random seed. The default is 0. */
  public SpectralBridgesEstimator setSeed(long value) {
    return with(seed(), value);
  }

  /**
   * Sets the cells of one tessellation, or the scale of a consensus; unset for a choice from the
   * data.
   */
  public SpectralBridgesEstimator setCells(int value) {
    return with(cells(), value);
  }

  /**
   * Sets the tessellations that vote, in place of the default fit; 1 is the published algorithm.
   */
  public SpectralBridgesEstimator setTessellations(int value) {
    return with(tessellations(), value);
  }

  /**
   * Sets the most iterations for the cells; unset for 20 with one tessellation and 10 with several.
   */
  public SpectralBridgesEstimator setMaxIter(int value) {
    return with(maxIter(), value);
  }

  /** Sets the exponent of the bridge affinity; unset for 2, and in a consensus 2 and 1 in turn. */
  public SpectralBridgesEstimator setPower(double value) {
    return with(power(), value);
  }

  /** Sets the ratio of strong to weak affinities after scaling; unset for 10000. */
  public SpectralBridgesEstimator setContrast(double value) {
    return with(contrast(), value);
  }

  /** Sets the effective neighbours of a cell, in place of contrast. */
  public SpectralBridgesEstimator setPerplexity(double value) {
    return with(perplexity(), value);
  }

  /** Sets whether each column gets unit variance. The default is false. */
  public SpectralBridgesEstimator setStandardize(boolean value) {
    return with(standardize(), value);
  }

  /** Sets whether each row gets unit length. The default is false. */
  public SpectralBridgesEstimator setNormalize(boolean value) {
    return with(normalize(), value);
  }

  /** Sets the principal components to keep; unset for no projection. */
  public SpectralBridgesEstimator setPca(int value) {
    return with(pca(), value);
  }

  /** Sets the kernel of a Nystroem map: none, rbf or polynomial. The default is "none". */
  public SpectralBridgesEstimator setKernel(String value) {
    return with(kernel(), value);
  }

  /** Sets the landmarks of the kernel map. */
  public SpectralBridgesEstimator setLandmarks(int value) {
    return with(landmarks(), value);
  }

  /** Sets the degree of the polynomial kernel. The default is 2. */
  public SpectralBridgesEstimator setDegree(int value) {
    return with(degree(), value);
  }

  /** Sets the gamma of the kernel; unset for one over the total variance. */
  public SpectralBridgesEstimator setGamma(double value) {
    return with(gamma(), value);
  }

  /**
   * Sets the rows that the driver learns from; unset for a choice from the clusters and columns.
   */
  public SpectralBridgesEstimator setSampleSize(int value) {
    return with(sampleSize(), value);
  }

  /** Sets whether rows outside every cluster get the label -1. The default is false. */
  public SpectralBridgesEstimator setNoise(boolean value) {
    return with(noise(), value);
  }

  /** Sets whether the model gets nested clusterings, from coarse to fine. The default is false. */
  public SpectralBridgesEstimator setLevels(boolean value) {
    return with(levels(), value);
  }

  /**
   * Sets the column for the groups at each level, coarsest first; empty for none. The default is
   * "levels".
   */
  public SpectralBridgesEstimator setLevelsCol(String value) {
    return with(levelsCol(), value);
  }

  /** Sets whether the fit chooses the number of clusters, in place of k. The default is false. */
  public SpectralBridgesEstimator setChooseK(boolean value) {
    return with(chooseK(), value);
  }

  /**
   * Sets the file or saved folder of an earlier model whose numbers the clusters keep; empty for
   * none.
   */
  public SpectralBridgesEstimator setPrevious(String value) {
    return with(previous(), value);
  }

  private <T> SpectralBridgesEstimator with(Param<T> param, T value) {
    set(param, value);
    return this;
  }
}
