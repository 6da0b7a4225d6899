/**
 * Tells the format of a file by its content, and calls the reader of that format. {@code Tables} is
 * the way in.
 */
package dev.spectralbridges.io.formats;
