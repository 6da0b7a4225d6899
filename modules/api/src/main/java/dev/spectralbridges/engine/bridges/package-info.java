/**
 * Spectral Bridges on rows that lie here or elsewhere. {@code Algorithm} is the paper's Algorithm
 * 1, and {@code Fitter} is the way in.
 */
package dev.spectralbridges.engine.bridges;
