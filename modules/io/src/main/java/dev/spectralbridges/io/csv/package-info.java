/** Reads delimited text through FastCSV. {@code CsvTable} is the way in. */
package dev.spectralbridges.io.csv;
