/**
 * The graph of the cells, {@code CellGraph}, and the low end of its spectrum, {@code Embedding}.
 */
package dev.spectralbridges.engine.graph;
