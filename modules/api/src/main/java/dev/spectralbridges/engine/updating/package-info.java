/** Changes a model without its rows: by new ones in {@code Update}, or by hand in {@code Edits}. */
package dev.spectralbridges.engine.updating;
