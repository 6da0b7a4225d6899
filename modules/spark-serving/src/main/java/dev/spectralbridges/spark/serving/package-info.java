/**
 * Applies a saved model on Spark. Start with {@link
 * dev.spectralbridges.spark.serving.BridgesTransformer}.
 */
@NullMarked
package dev.spectralbridges.spark.serving;

import org.jspecify.annotations.NullMarked;
