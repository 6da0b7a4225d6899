/** A model taken apart, so that its cells can be changed. Start with {@code Draft}. */
package dev.spectralbridges.engine.revision;
