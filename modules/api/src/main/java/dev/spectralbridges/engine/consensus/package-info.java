/** The vote among several partitions of the same rows. {@code Consensus} is the way in. */
package dev.spectralbridges.engine.consensus;
