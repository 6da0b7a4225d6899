package dev.spectralbridges.io.source;

/**
 * How a line is split into fields, and which of them are parsed.
 *
 * @param quote the character that may enclose a field, or −1
 * @param numeric tells for the first columns whether each should hold a number
 * @param listColumn the column that should hold a list of numbers, or −1
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries the array to the blocks.
public record LineSyntax(
    char separator, int quote, char decimalMark, boolean[] numeric, int listColumn) {}
