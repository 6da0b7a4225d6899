/** Keeps the numbers of clusters from one model to the next. {@code Succession} is the way in. */
package dev.spectralbridges.engine.succession;
