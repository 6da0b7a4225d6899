/**
 * What a model of Spectral Bridges knows of each cell. The way in is {@link
 * dev.spectralbridges.serving.cells.CellTable}.
 */
package dev.spectralbridges.serving.cells;
