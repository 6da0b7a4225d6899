/**
 * Reads tables and embeddings from files. {@link dev.spectralbridges.io.DataFile} is the way in.
 */
package dev.spectralbridges.io;
