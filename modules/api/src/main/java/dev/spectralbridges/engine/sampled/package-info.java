/**
 * The way in for rows that lie elsewhere, as on Spark: {@link
 * dev.spectralbridges.engine.sampled.SampleFit} takes a weighted sample and returns a model.
 */
package dev.spectralbridges.engine.sampled;
