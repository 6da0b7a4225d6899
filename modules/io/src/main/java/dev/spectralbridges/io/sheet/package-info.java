/**
 * Reads Excel workbooks through fastexcel. {@code Workbook} gives a sheet as CSV text, so that
 * titles and headers are found by the same rules.
 */
package dev.spectralbridges.io.sheet;
