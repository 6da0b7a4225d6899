/** Gaussian mixtures by EM. {@code Em} is the way in. */
package dev.spectralbridges.engine.mixture;
