/** Learns what is familiar to a model, and from that its noise. Start with {@code FamiliarFit}. */
package dev.spectralbridges.engine.novelty;
