/**
 * Labels in a file of their own. {@code LabelFile} reads them, and {@code LabelJoin} pairs them
 * with the rows of a table.
 */
package dev.spectralbridges.io.labels;
