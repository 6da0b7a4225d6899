/**
 * The default fit. {@code DefaultFit} takes its steps, {@code Search} finds the clusters of the
 * sample, and {@code Distiller} turns them into cells.
 */
package dev.spectralbridges.engine.automatic;
