/**
 * Reads Parquet files and folders of them through Hardwood. {@code ParquetRecords} is the way in.
 */
package dev.spectralbridges.io.parquet;
