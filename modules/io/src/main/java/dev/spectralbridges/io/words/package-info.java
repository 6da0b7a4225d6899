/**
 * Reads word vectors as word2vec, fastText and GloVe print them. {@code WordRecords} is the way in.
 */
package dev.spectralbridges.io.words;
