/** Reads Weka's ARFF, dense and sparse. {@code ArffRecords} is the way in. */
package dev.spectralbridges.io.arff;
