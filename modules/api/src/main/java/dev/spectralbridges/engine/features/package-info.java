/**
 * Preprocessing. {@link dev.spectralbridges.engine.features.Features} fits it and holds the
 * training rows. A {@link dev.spectralbridges.engine.features.RowMap} applies what a model keeps of
 * it to whole matrices, dense or sparse, and a {@link dev.spectralbridges.engine.features.Locator}
 * finds the centre nearest to each row. A {@link dev.spectralbridges.engine.features.Labeller}
 * serves {@code predict} on matrices.
 */
package dev.spectralbridges.engine.features;
