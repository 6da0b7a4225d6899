/**
 * Reads Excel workbooks from their XML. {@code Workbook} gives the cells of a sheet with their
 * types, and its titles and header are then found as those of CSV are.
 */
package dev.spectralbridges.io.sheet;
