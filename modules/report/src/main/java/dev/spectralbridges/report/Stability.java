package dev.spectralbridges.report;

import java.util.function.Function;

/**
 * The affinities over the plane of data with two columns.
 *
 * @param sites a sentence that says what stands for the clusters
 * @param affinities gives a point's affinity to each cluster
 * @param exact whether they are exact; sampled ones are slower, and get a coarser map
 */
public record Stability(String sites, Function<double[], float[]> affinities, boolean exact) {}
