package dev.spectralbridges.report;

import java.util.Map;

/**
 * One measure of how well each number of clusters suits the data.
 *
 * @param meaning a sentence or two under its plot, which say whether high or low is good
 * @param values its value for each k; one that is missing or not finite is left out
 */
public record Criterion(String name, String meaning, Map<Integer, Double> values) {
  public Criterion {
    values = Map.copyOf(values);
  }

  double at(int k) {
    return values.getOrDefault(k, Double.NaN);
  }
}
