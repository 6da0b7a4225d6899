package dev.spectralbridges.describe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Clusters by columns, in the input's own units and beside the whole. It counts rows, not weights.
 * Immutable.
 */
public final class ClusterTable {
  /** By the usual reading of Cliff's delta, a smaller one is negligible. */
  private static final double LEAST_CONTRAST = 0.15;

  private final int rows;
  private final Map<Integer, Integer> sizes = new TreeMap<>();
  private final List<Statistics> whole = new ArrayList<>();
  private final Map<Integer, List<Statistics>> clusters = new TreeMap<>();

  ClusterTable(List<Variables.Variable> variables, Map<Integer, int[]> groups, int rows) {
    this.rows = rows;
    groups.forEach(
        (label, members) -> {
          sizes.put(label, members.length);
          clusters.put(label, new ArrayList<>());
        });
    for (Variables.Variable variable : variables) {
      double[] values = IntStream.range(0, rows).mapToDouble(variable.ofRow()).toArray();
      double[] all = sorted(Arrays.stream(values));
      whole.add(new Statistics(variable, all, all));
      groups.forEach(
          (label, members) ->
              statistics(label)
                  .add(
                      new Statistics(
                          variable,
                          sorted(Arrays.stream(members).mapToDouble(row -> values[row])),
                          all)));
    }
  }

  private static double[] sorted(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).sorted().toArray();
  }

  private List<Statistics> statistics(int cluster) {
    List<Statistics> statistics = clusters.get(cluster);
    if (statistics == null) {
      throw new IllegalArgumentException("no row has the label " + cluster);
    }
    return statistics;
  }

  /** Returns each column over all rows, noise included. */
  public List<Statistics> whole() {
    return List.copyOf(whole);
  }

  /**
   * Returns each column in one cluster, in the same order.
   *
   * @throws IllegalArgumentException if no row has that label
   */
  public List<Statistics> of(int cluster) {
    return List.copyOf(statistics(cluster));
  }

  /** Returns the columns that set a cluster apart, the strongest first. */
  public List<Statistics> traits(int cluster) {
    Set<String> met = new HashSet<>();
    return statistics(cluster).stream()
        .filter(each -> Math.abs(each.contrast()) >= LEAST_CONTRAST)
        // Of a column's categories, the one that the cluster has says more than those that it
        // lacks.
        .sorted(
            Comparator.comparingDouble(
                each ->
                    -Math.abs(each.contrast()) * (each.isShare() && each.contrast() < 0 ? 0.5 : 1)))
        .filter(each -> met.add(each.isShare() ? each.column().split("=", 2)[0] : each.column()))
        .toList();
  }

  /**
   * Returns a cluster's first traits as a name, such as "high income, plan=free"; it may be empty.
   */
  public String name(int cluster) {
    return traits(cluster).stream()
        .limit(2)
        .map(
            each ->
                (each.isShare()
                        ? each.contrast() > 0 ? "" : "not "
                        : each.contrast() > 0 ? "high " : "low ")
                    + each.column())
        .collect(Collectors.joining(", "));
  }

  /**
   * Returns the table as texts: the headings, then the whole as "all", then each cluster. Shares
   * are in percent.
   */
  public List<List<String>> lines() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        line(
            "cluster",
            "rows",
            whole,
            each ->
                (each.isShare() ? Stream.of("%") : Stream.of("median", "q1", "q3"))
                    .map(what -> each.column() + " " + what)));
    Function<Statistics, Stream<String>> figures =
        each ->
            (each.isShare()
                    ? DoubleStream.of(Math.rint(1e4 * each.mean()) / 100)
                    : DoubleStream.of(each.median(), each.lowerQuartile(), each.upperQuartile()))
                .mapToObj(ClusterTable::plain);
    lines.add(line("all", rows, whole, figures));
    sizes.forEach((label, size) -> lines.add(line(label, size, statistics(label), figures)));
    return List.copyOf(lines);
  }

  private static List<String> line(
      Object label, Object size, List<Statistics> all, Function<Statistics, Stream<String>> cells) {
    return Stream.concat(Stream.of(label.toString(), size.toString()), all.stream().flatMap(cells))
        .toList();
  }

  static String plain(double value) {
    if (!Double.isFinite(value)) {
      return "";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value)
            .round(new MathContext(13, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
  }
}
