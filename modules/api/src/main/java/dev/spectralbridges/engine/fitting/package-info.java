/**
 * What every estimator shares. {@code Session} is the context of one fit, and {@code SharedOptions}
 * holds the options of every builder.
 */
package dev.spectralbridges.engine.fitting;
