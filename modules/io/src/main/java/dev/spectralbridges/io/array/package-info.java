/**
 * Reads binary arrays: NumPy, SciPy, IDX and fvecs. A header class reads the shape, and {@code
 * ArrayRecords} the values; {@code Npz} chooses among the arrays of an archive.
 */
package dev.spectralbridges.io.array;
