/**
 * The values of one row, whatever file they come from. {@code Fields} holds them; {@code Cells},
 * {@code Numbers} and {@code ListText} read them from text.
 */
package dev.spectralbridges.io.cell;
