package dev.spectralbridges.describe;

import dev.spectralbridges.data.Matrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The columns by which clusters of a table are described, whether or not they took part in the fit.
 *
 * {@snippet :
 * ClusterTable table = new Variables(matrix.rows()).add(matrix).add("response", answers).by(fit.labels());
 * }
 */
public final class Variables {
  /** A column with more values than this shows only its commonest. */
  private static final int MOST_CATEGORIES = 12;

  private static final int MOST_FEATURES = 300;

  /** So many numbered columns are coordinates; or the second number, if they hold fractions. */
  private static final int COORDINATES = 100;

  private static final int FRACTIONAL_COORDINATES = 8;

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,2})?");
  private static final Pattern GAP = Pattern.compile("(?i)|na|n/a|nan|null|\\?");

  /** An amount, or a share if it is 0 or 1 for every row. NaN is a gap. */
  record Variable(String name, boolean isShare, IntToDoubleFunction ofRow) {}

  private final int rows;
  private final List<Variable> variables = new ArrayList<>();

  /** Starts without a column. */
  public Variables(int rows) {
    this.rows = rows;
  }

  /**
   * Adds the first 300 columns of a matrix, which must stay open until {@link #by} is called. The
   * coordinates of an embedding are left out: the elements of a list, and long runs of numbered
   * columns.
   */
  public Variables add(Matrix matrix) {
    requireRows("the matrix", matrix.rows());
    List<String> names = matrix.columnNames();
    Map<String, List<Integer>> families = new LinkedHashMap<>();
    for (int column = 0; column < matrix.columns(); column++) {
      String name = names.isEmpty() ? "" : names.get(column);
      if (!name.matches("(?s).*\\[[0-9]+]")) {
        families
            .computeIfAbsent(
                name.contains("=") ? name : name.replaceAll("[0-9]+$", ""), _ -> new ArrayList<>())
            .add(column);
      }
    }
    families.values().stream()
        .filter(
            family ->
                family.size() < COORDINATES
                    && (family.size() < FRACTIONAL_COORDINATES || areWhole(matrix, family)))
        .flatMap(List::stream)
        .sorted()
        .limit(MOST_FEATURES)
        .forEach(
            column ->
                addNumbers(
                    names.isEmpty() || names.get(column).isBlank()
                        ? "column " + (column + 1)
                        : names.get(column),
                    row -> asRead(matrix, row, column)));
    return this;
  }

  private boolean areWhole(Matrix matrix, List<Integer> columns) {
    return IntStream.range(0, Math.min(rows, 50))
        .allMatch(
            row ->
                columns.stream()
                    .noneMatch(column -> Math.abs(asRead(matrix, row, column) % 1) > 0));
  }

  /**
   * A matrix holds floats about an origin. This takes away the digits that only their rounding
   * made.
   */
  private static double asRead(Matrix matrix, int row, int column) {
    double value = matrix.get(row, column);
    double error = 0x1p-23 * Math.abs(value - matrix.origin(column)) + Math.ulp(value);
    double step = Math.pow(10, Math.ceil(Math.log10(error)));
    return step < 1e-300 || Double.isNaN(value)
        ? value
        : step < 1 ? Math.rint(value / step) / Math.rint(1 / step) : Math.rint(value / step) * step;
  }

  /** Adds a column of numbers, in which NaN is a gap. */
  public Variables add(String name, double[] values) {
    requireRows(name, values.length);
    addNumbers(name, row -> values[row]);
    return this;
  }

  /**
   * Adds a column of texts: as amounts if all are numbers, and else by the shares of its twelve
   * commonest values. A column whose values hardly repeat, such as names or dates, is left out.
   */
  public Variables add(String name, List<String> texts) {
    requireRows(name, texts.size());
    Map<String, Integer> counts = new HashMap<>();
    texts.stream()
        .map(String::strip)
        .filter(GAP.asMatchPredicate().negate())
        .forEach(text -> counts.merge(text, 1, Integer::sum));
    if (counts.keySet().stream().allMatch(NUMBER.asMatchPredicate())) {
      return counts.isEmpty()
          ? this
          : add(
              name,
              texts.stream()
                  .map(String::strip)
                  .mapToDouble(
                      text -> counts.containsKey(text) ? Double.parseDouble(text) : Double.NaN)
                  .toArray());
    }
    List<String> commonest =
        counts.entrySet().stream()
            .sorted(
                Map.Entry.<String, Integer>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(MOST_CATEGORIES)
            .map(Map.Entry::getKey)
            .toList();
    int present = counts.values().stream().mapToInt(count -> count).sum();
    if (2 * counts.size() <= present
        && 5L * commonest.stream().mapToInt(value -> counts.getOrDefault(value, 0)).sum()
            >= present) {
      int[] places =
          texts.stream()
              .map(String::strip)
              .mapToInt(text -> counts.containsKey(text) ? commonest.indexOf(text) : -2)
              .toArray();
      IntStream.range(0, commonest.size())
          .forEach(
              at ->
                  variables.add(
                      new Variable(
                          name + "=" + commonest.get(at),
                          true,
                          row -> places[row] == -2 ? Double.NaN : places[row] == at ? 1 : 0)));
    }
    return this;
  }

  private void addNumbers(String name, IntToDoubleFunction ofRow) {
    variables.add(
        new Variable(
            name,
            IntStream.range(0, rows)
                .mapToDouble(ofRow)
                .allMatch(value -> value == 0 || value == 1 || Double.isNaN(value)),
            ofRow));
  }

  private void requireRows(String what, int count) {
    if (count != rows) {
      throw new IllegalArgumentException(
          "%s has %d rows where %d are expected".formatted(what, count, rows));
    }
  }

  /**
   * Returns a row's first values as texts such as "age: 41" and "plan=free", without its gaps and
   * shares of 0.
   */
  public List<String> ofRow(int row, int most) {
    Objects.checkIndex(row, rows);
    List<String> texts = new ArrayList<>();
    for (int at = 0; at < variables.size() && texts.size() < most; at++) {
      Variable variable = variables.get(at);
      double value = variable.ofRow.applyAsDouble(row);
      if (!Double.isNaN(value) && !(variable.isShare && value == 0)) {
        texts.add(
            variable.isShare ? variable.name : variable.name + ": " + ClusterTable.plain(value));
      }
    }
    return texts;
  }

  /**
   * Returns the table of these columns for each cluster.
   *
   * @throws IllegalArgumentException unless there is a label for each row
   */
  public ClusterTable by(int[] labels) {
    return new ClusterTable(variables, Groups.of(labels, rows), rows);
  }
}
