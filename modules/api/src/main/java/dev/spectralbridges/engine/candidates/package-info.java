/**
 * Proposes partitions. Each {@code Generator} gives one for any k, and the {@code Pool} collects
 * them.
 */
package dev.spectralbridges.engine.candidates;
