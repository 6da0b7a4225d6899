/** The library's side of {@code training/run}. */
package dev.spectralbridges.benchmarks.training;
