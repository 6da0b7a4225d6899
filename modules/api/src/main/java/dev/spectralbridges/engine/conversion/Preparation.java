package dev.spectralbridges.engine.conversion;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.serving.features.Curve;
import dev.spectralbridges.serving.features.Curves;
import dev.spectralbridges.serving.features.FirstStep;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses how each column of a mixed table counts.
 *
 * @param weights of the columns whose weight is set by hand, by name or by position from 1
 */
public record Preparation(Map<String, Double> weights) implements Conversion {
  /** Values of a category that a smaller share of the rows have are pooled. */
  private static final double RARE = 0.01;

  private static final int NAMED = 8;

  public Preparation {
    weights.forEach(
        (column, weight) ->
            Checks.option(
                weight >= 0 && weight <= 1e6,
                "the weight of the column " + column,
                weight,
                "from 0 to a million"));
    weights = Collections.unmodifiableMap(new TreeMap<>(weights));
  }

  @Override
  public FirstStep fit(Matrix points, Consumer<String> notices) {
    int[] sample = Column.sample(points);
    Plan plan = new Plan(new Ranges(points), Column.of(points, sample), points.rows());
    plan.notes.forEach((what, names) -> notices.accept("prepared: " + what + ": " + list(names)));
    double[] origins = Conversion.origins(points);
    double[] units = Conversion.units(points);
    Curves unfilled = new Curves(origins, units, plan.curves, new float[0]);
    return new Curves(origins, units, plan.curves, Donors.of(points, sample, unfilled));
  }

  private static String list(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
        + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
  }

  /** The curves of one table, and what to say of them. */
  private final class Plan {
    final List<Curve> curves = new ArrayList<>();
    final Map<String, List<String>> notes = new LinkedHashMap<>();
    private final Ranges ranges;
    private final Map<Integer, Curve> amounts = new HashMap<>();
    private int outputs;

    Plan(Ranges ranges, List<Column> columns, int rows) {
      this.ranges = ranges;
      Map<Integer, Double> weightOf = new HashMap<>();
      weights.forEach((name, weight) -> weightOf.put(find(columns, name).first(), weight));
      List<Column> useful = columns.stream().filter(column -> uselessAs(column).isEmpty()).toList();
      ColumnWeights.of(useful, this::curve, rows).forEach(weightOf::putIfAbsent);
      for (Column column : columns) {
        add(column, weightOf.getOrDefault(column.first(), 0.0), useful.size());
      }
    }

    private Column find(List<Column> columns, String name) {
      return Stream.concat(
              columns.stream().filter(column -> column.name().equals(name)),
              columns.stream().filter(column -> column.name().equalsIgnoreCase(name)))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "a weight is given for the column '%s', but the features come from %s"
                          .formatted(name, list(columns.stream().map(Column::name).toList()))));
    }

    private Curve curve(Column amount) {
      return amounts.computeIfAbsent(amount.first(), _ -> Amounts.curve(amount.sorted(0)));
    }

    private String uselessAs(Column column) {
      return IntStream.range(0, column.values().length)
              .allMatch(j -> ranges.isConstant(column.first() + j))
          ? "constant"
          : column.kind() == Column.Kind.AMOUNT && ranges.isId(column.first(), column.sorted(0))
              ? "an id"
              : "";
    }

    private void add(Column column, double weight, int all) {
      String useless = uselessAs(column);
      if (weight == 0 || useless.equals("constant")) {
        note(
            "left out",
            column.name()
                + " ("
                + (!useless.isEmpty()
                    ? useless
                    : weights.containsKey(column.name()) ? "weight 0" : "goes with no other column")
                + ")");
        Arrays.stream(column.values()).forEach(values -> curves.add(Curve.leftOut(mean(values))));
        return;
      }
      if (column.isDiscrete()) {
        note(
            "weights of categories, where 1 is a whole column",
            String.format(Locale.ROOT, "%s %.2f", column.name(), weight));
      }
      switch (column.kind()) {
        case AMOUNT -> {
          Curve own = curve(column);
          curves.add(new Curve(outputs++, -1, own.knee(), own.centre(), own.scale(), weight));
          note(
              curves.getLast().knee() > 0 ? "logarithms, on a common scale" : "on a common scale",
              column.name());
        }
        case FEW_VALUES -> addSteps(column, weight);
        case CATEGORY -> addCategory(column, weight);
        case LIST -> addList(column, weight * Math.sqrt(Math.max(1, all - 1)));
      }
    }

    /**
     * A rare value does not lie farther out for being rare, as it would if it were standardised.
     */
    private void addSteps(Column column, double weight) {
      double[] sorted = column.sorted(0);
      double[] steps = Arrays.stream(sorted).distinct().toArray();
      double step =
          steps.length < 2
              ? ranges.width(column.first())
              : IntStream.range(1, steps.length)
                  .mapToDouble(i -> steps[i] - steps[i - 1])
                  .min()
                  .orElseThrow();
      double unit = Math.max(step / 2, Math.sqrt(Amounts.variance(sorted)));
      curves.add(new Curve(outputs++, -1, 0, mean(sorted), 1 / unit, weight));
    }

    private void addCategory(Column column, double weight) {
      double[] shares = Arrays.stream(column.values()).mapToDouble(Preparation::mean).toArray();
      double variance = Arrays.stream(shares).map(share -> share * (1 - share)).sum();
      double height = weight / Math.sqrt(Math.max(0.5, variance));
      long rare = Arrays.stream(shares).filter(share -> share < RARE).count();
      // A pool that is itself rare counts as gaps do, so that it makes no cluster.
      int pool = Arrays.stream(shares).filter(share -> share < RARE).sum() < RARE ? -1 : outputs++;
      for (double share : shares) {
        int output = share < RARE ? pool : outputs++;
        curves.add(
            output < 0 ? Curve.leftOut(share) : new Curve(output, column.first(), 0, 0, 1, height));
      }
      if (rare > 0) {
        note("rare values pooled", rare + " of " + column.name());
      }
    }

    /** A list keeps its own geometry. */
    private void addList(Column column, double weight) {
      double variance =
          IntStream.range(0, column.values().length)
              .mapToDouble(j -> Amounts.variance(column.sorted(j)))
              .sum();
      for (double[] values : column.values()) {
        curves.add(
            new Curve(
                outputs++,
                -1,
                0,
                mean(values),
                variance > 0 ? 1 / Math.sqrt(variance) : 1,
                weight));
      }
      note("each as much as all other columns together", column.name());
    }

    private void note(String what, String name) {
      notes.computeIfAbsent(what, _ -> new ArrayList<>()).add(name);
    }
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).average().orElse(0);
  }
}
