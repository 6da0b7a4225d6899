/** What the two libraries for Spark share. It may change in any release. */
@NullMarked
package dev.spectralbridges.spark.serving.internal;

import org.jspecify.annotations.NullMarked;
