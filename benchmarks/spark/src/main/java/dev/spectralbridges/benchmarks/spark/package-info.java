/** Benchmarks of the Spark estimator. They stand apart because Spark is no named module. */
@NullMarked
package dev.spectralbridges.benchmarks.spark;

import org.jspecify.annotations.NullMarked;
