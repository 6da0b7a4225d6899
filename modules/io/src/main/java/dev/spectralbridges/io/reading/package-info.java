/**
 * Makes a table of the {@code Records} of any format. {@code TableReader} is the way in, and {@code
 * ColumnRules} alone decides what is an id, a counter, text or a feature.
 */
package dev.spectralbridges.io.reading;
