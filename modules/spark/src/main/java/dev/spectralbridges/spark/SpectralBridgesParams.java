package dev.spectralbridges.spark;

import java.util.List;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;

/**
 * The Params of the estimator and its model. As elsewhere in Spark ML, the getter of one that is
 * unset and has no default throws.
 */
public interface SpectralBridgesParams extends Params {
  default Param<String> featuresCol() {
    return new Param<>(
        uid(), "featuresCol", "the column of features: a vector, or an array of floats or doubles");
  }

  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  default Param<String> predictionCol() {
    return new Param<>(uid(), "predictionCol", "the column for the cluster; empty for none");
  }

  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  default Param<String> confidenceCol() {
    return new Param<>(
        uid(), "confidenceCol", "the column for the confidence, from 0 to 1; empty for none");
  }

  default String getConfidenceCol() {
    return getOrDefault(confidenceCol());
  }

  default Param<String> weightCol() {
    return new Param<>(
        uid(), "weightCol", "the column of row weights; unset or empty for equal weights");
  }

  default String getWeightCol() {
    return getOrDefault(weightCol());
  }

  default IntParam k() {
    return new IntParam(uid(), "k", "the number of clusters", ParamValidators.gtEq(1));
  }

  default int getK() {
    return (Integer) getOrDefault(k());
  }

  default LongParam seed() {
    return new LongParam(uid(), "seed", "the random seed");
  }

  default long getSeed() {
    return (Long) getOrDefault(seed());
  }

  default IntParam cells() {
    return new IntParam(
        uid(),
        "cells",
        "the cells of one tessellation, or the scale of a consensus; unset for a choice from the"
            + " data",
        ParamValidators.gtEq(1));
  }

  default int getCells() {
    return (Integer) getOrDefault(cells());
  }

  default IntParam tessellations() {
    return new IntParam(
        uid(),
        "tessellations",
        "the tessellations that vote, in place of the default fit; 1 is the published algorithm",
        ParamValidators.inRange(1, 256));
  }

  default int getTessellations() {
    return (Integer) getOrDefault(tessellations());
  }

  default IntParam maxIter() {
    return new IntParam(
        uid(),
        "maxIter",
        "the most iterations for the cells; unset for 20 with one tessellation and 10 with several",
        ParamValidators.gtEq(1));
  }

  default int getMaxIter() {
    return (Integer) getOrDefault(maxIter());
  }

  default DoubleParam power() {
    return new DoubleParam(
        uid(),
        "power",
        "the exponent of the bridge affinity; unset for 2, and in a consensus 2 and 1 in turn",
        ParamValidators.gt(0));
  }

  default double getPower() {
    return (Double) getOrDefault(power());
  }

  default DoubleParam contrast() {
    return new DoubleParam(
        uid(),
        "contrast",
        "the ratio of strong to weak affinities after scaling; unset for 10000",
        ParamValidators.gt(1));
  }

  default double getContrast() {
    return (Double) getOrDefault(contrast());
  }

  default DoubleParam perplexity() {
    return new DoubleParam(
        uid(),
        "perplexity",
        "the effective neighbours of a cell, in place of contrast",
        ParamValidators.gt(1));
  }

  default double getPerplexity() {
    return (Double) getOrDefault(perplexity());
  }

  default BooleanParam standardize() {
    return new BooleanParam(uid(), "standardize", "whether each column gets unit variance");
  }

  default boolean getStandardize() {
    return (Boolean) getOrDefault(standardize());
  }

  default BooleanParam normalize() {
    return new BooleanParam(uid(), "normalize", "whether each row gets unit length");
  }

  default boolean getNormalize() {
    return (Boolean) getOrDefault(normalize());
  }

  default IntParam pca() {
    return new IntParam(
        uid(),
        "pca",
        "the principal components to keep; unset for no projection",
        ParamValidators.gtEq(1));
  }

  default int getPca() {
    return (Integer) getOrDefault(pca());
  }

  default Param<String> kernel() {
    return new Param<>(
        uid(),
        "kernel",
        "the kernel of a Nystroem map: none, rbf or polynomial",
        ParamValidators.inArray(List.of("none", "rbf", "polynomial")));
  }

  default String getKernel() {
    return getOrDefault(kernel());
  }

  default IntParam landmarks() {
    return new IntParam(
        uid(), "landmarks", "the landmarks of the kernel map", ParamValidators.gtEq(1));
  }

  default int getLandmarks() {
    return (Integer) getOrDefault(landmarks());
  }

  default IntParam degree() {
    return new IntParam(
        uid(), "degree", "the degree of the polynomial kernel", ParamValidators.gtEq(1));
  }

  default int getDegree() {
    return (Integer) getOrDefault(degree());
  }

  default DoubleParam gamma() {
    return new DoubleParam(
        uid(),
        "gamma",
        "the gamma of the kernel; unset for one over the total variance",
        ParamValidators.gt(0));
  }

  default double getGamma() {
    return (Double) getOrDefault(gamma());
  }

  default IntParam sampleSize() {
    return new IntParam(
        uid(),
        "sampleSize",
        "the rows that the driver learns from; unset for a choice from the clusters and columns",
        ParamValidators.gtEq(100));
  }

  default int getSampleSize() {
    return (Integer) getOrDefault(sampleSize());
  }

  default BooleanParam noise() {
    return new BooleanParam(uid(), "noise", "whether rows outside every cluster get the label -1");
  }

  default boolean getNoise() {
    return (Boolean) getOrDefault(noise());
  }

  default BooleanParam levels() {
    return new BooleanParam(
        uid(), "levels", "whether the model gets nested clusterings, from coarse to fine");
  }

  default boolean getLevels() {
    return (Boolean) getOrDefault(levels());
  }

  default Param<String> levelsCol() {
    return new Param<>(
        uid(),
        "levelsCol",
        "the column for the groups at each level, coarsest first; empty for none");
  }

  default String getLevelsCol() {
    return getOrDefault(levelsCol());
  }

  default BooleanParam chooseK() {
    return new BooleanParam(
        uid(), "chooseK", "whether the fit chooses the number of clusters, in place of k");
  }

  default boolean getChooseK() {
    return (Boolean) getOrDefault(chooseK());
  }

  default Param<String> previous() {
    return new Param<>(
        uid(),
        "previous",
        "the file or saved folder of an earlier model whose numbers the clusters keep; empty for"
            + " none");
  }

  default String getPrevious() {
    return getOrDefault(previous());
  }
}
