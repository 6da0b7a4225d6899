/**
 * Fits the first step of preprocessing, which takes columns for what they mean. Start with {@code
 * Conversion}: it is the {@code Preparation} of a mixed table, or {@code Places} on the globe.
 */
package dev.spectralbridges.engine.conversion;
