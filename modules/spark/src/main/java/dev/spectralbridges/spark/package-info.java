/** Spectral Bridges as a Spark ML estimator. Start with {@link SpectralBridgesEstimator}. */
@NullMarked
package dev.spectralbridges.spark;

import org.jspecify.annotations.NullMarked;
