/**
 * What goes into a reader and what comes out: the {@code Records} of a file, the {@code Selection}
 * and {@code Roles} of their columns, and the {@code Table}.
 */
package dev.spectralbridges.io.table;
