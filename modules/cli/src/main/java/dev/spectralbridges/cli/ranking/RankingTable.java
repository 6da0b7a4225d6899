package dev.spectralbridges.cli.ranking;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.spectralbridges.cli.options.Options;
import dev.spectralbridges.cli.output.Decimals;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.data.internal.AtomicFile;
import dev.spectralbridges.report.Criterion;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Values of k in order, with the evidence for each. As content it is the CSV of {@code suggest}.
 */
public final class RankingTable implements AtomicFile.Content {
  private final List<Integer> order = new ArrayList<>();
  private final Map<Measure, Map<Integer, Double>> columns = new LinkedHashMap<>();
  private final Map<Integer, String> families = new HashMap<>();
  private final List<String> notices = new ArrayList<>();
  private final Measure leading;

  public RankingTable(Measure leading) {
    this.leading = leading;
  }

  /** Values of k stand in the order in which they first come, until {@link #sort}. */
  public void put(Measure measure, int k, double value) {
    if (!order.contains(k)) {
      order.add(k);
    }
    columns.computeIfAbsent(measure, _ -> new HashMap<>()).put(k, value);
  }

  public void putFamily(int k, String family) {
    families.put(k, family);
  }

  public void notice(String sentence) {
    notices.add(sentence);
  }

  /** Orders by the leading measure; ties keep their order, and an undefined value comes last. */
  public void sort() {
    double sign = leading == Measure.DAVIES_BOULDIN ? 1 : -1;
    order.sort(Comparator.comparingDouble(k -> sign * value(leading, k)));
  }

  void moveToFront(int k) {
    order.removeAll(List.of(k));
    order.addFirst(k);
  }

  public List<Integer> bestFirst() {
    return List.copyOf(order);
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  public Measure leading() {
    return leading;
  }

  /** Returns the criteria to plot, the leading one first. */
  public List<Criterion> criteria() {
    return columns.entrySet().stream()
        .sorted(Comparator.comparing(column -> column.getKey() != leading))
        .map(column -> column.getKey().plotted(column.getValue()))
        .toList();
  }

  /** Adds the first k, and the lines of the CSV as objects. */
  public void addTo(Summary summary) {
    List<Map<String, Object>> lines = new ArrayList<>();
    for (int k : order) {
      Map<String, Object> line = new LinkedHashMap<>();
      line.put("k", k);
      columns.keySet().forEach(measure -> line.put(measure.column(), value(measure, k)));
      if (families.containsKey(k)) {
        line.put("covariance", families.get(k));
      }
      lines.add(line);
    }
    summary.addValue("k", order.getFirst());
    summary.addValue("criterion", Options.word(leading));
    summary.addValue("ranking", lines);
    summary.addLine("k = " + order.getFirst() + " ranks first");
  }

  private double value(Measure measure, int k) {
    return columns.getOrDefault(measure, Map.of()).getOrDefault(k, Double.NaN);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder("k");
    columns.keySet().forEach(measure -> text.append(',').append(measure.column()));
    text.append(families.isEmpty() ? "\n" : ",covariance\n");
    for (int k : order) {
      text.append(k);
      for (Measure measure : columns.keySet()) {
        double value = value(measure, k);
        text.append(',');
        if (measure == Measure.INERTIA) {
          text.append(value); // It has the units of the data, so it can be of any size.
        } else if (!Double.isNaN(value)) {
          Decimals.append(text, value, 6);
        }
      }
      text.append(families.isEmpty() ? "" : "," + families.get(k)).append('\n');
    }
    out.write(text.toString().getBytes(US_ASCII));
  }
}
