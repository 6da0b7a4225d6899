/** Descriptions of clusters. Labels may come from any source, and a negative one is noise. */
package dev.spectralbridges.describe;
