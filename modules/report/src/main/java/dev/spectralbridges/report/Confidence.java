package dev.spectralbridges.report;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * How sure a method is of each row.
 *
 * @param meaning a sentence or two that say what the number is
 * @param ofRow a row's confidence, from 0 to 1
 * @param shares a row's share in each cluster
 */
public record Confidence(String meaning, IntToDoubleFunction ofRow, IntFunction<float[]> shares) {}
