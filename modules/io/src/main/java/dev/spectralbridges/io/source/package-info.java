/**
 * The bytes and characters of an input, whatever its format. {@code Source} opens a file or
 * standard input and unzips it; {@code Text} decodes it as a {@code Dialect} says. {@code
 * SplitLines} splits its lines and parses their numbers on several threads.
 */
package dev.spectralbridges.io.source;
