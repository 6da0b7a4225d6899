/** Reads JSON and JSON Lines through Jackson. {@code JsonRecords} is the way in. */
package dev.spectralbridges.io.json;
