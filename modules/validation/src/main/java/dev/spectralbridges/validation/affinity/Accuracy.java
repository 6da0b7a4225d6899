package dev.spectralbridges.validation.affinity;

/**
 * How affinities are estimated.
 *
 * @param epsilon the error that sampling aims to stay within
 * @param alwaysSample whether to sample even where volumes could be exact
 */
public record Accuracy(double epsilon, boolean alwaysSample) {}
