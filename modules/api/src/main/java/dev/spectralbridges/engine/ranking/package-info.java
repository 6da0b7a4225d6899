/**
 * Measures candidates, scores them by trained trees, and chooses among them. The way in is {@code
 * Ranking}.
 */
package dev.spectralbridges.engine.ranking;
