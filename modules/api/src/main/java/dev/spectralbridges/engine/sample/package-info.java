/**
 * The rows that the default fit judges. {@code Sampler} draws the {@code Sample}, and {@code
 * NeighbourGraph} holds its neighbours and its spanning tree. {@code Rounding}, {@code NearCopies}
 * and {@code Islands} take out what would mislead a ranking.
 */
package dev.spectralbridges.engine.sample;
