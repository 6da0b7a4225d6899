package dev.spectralbridges.cli.output;

import dev.spectralbridges.CellSelection;
import dev.spectralbridges.ClusterChanges;
import dev.spectralbridges.ModelUpdate;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.eigen.Solver;
import dev.spectralbridges.io.table.LeftOut;
import dev.spectralbridges.io.table.Table;
import dev.spectralbridges.serving.Drift;
import dev.spectralbridges.validation.Agreement;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The facts of a run: a few lines for people, and named values for {@code --summary}. */
public final class Summary {
  private static final int LISTED = 20;
  private static final MathContext DIGITS = new MathContext(6);

  private final Map<String, Object> values = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  /** Starts with what became of the input's rows and columns. */
  public Summary(Table table) {
    Matrix points = table.matrix();
    List<String> names = points.columnNames();
    values.put("rows", points.rows());
    values.put("columns", points.columns());
    values.put("column_names", names);
    count(points.rows(), "row").append(", ");
    count(points.columns(), "column").append(names.isEmpty() ? "" : ": ");
    list(names).append('\n');
    addLeftOut(table.leftOut());
    int skipped = table.inputRows().skipped();
    values.put("skipped_rows", skipped);
    values.put("filled_values", table.filledValues());
    if (skipped > 0) {
      count(skipped, "more row").append(" skipped for missing values\n");
    }
    if (table.filledValues() > 0) {
      count(table.filledValues(), "missing value").append(" filled in\n");
    }
  }

  private void addLeftOut(List<LeftOut> columns) {
    List<Map<String, Object>> table = new ArrayList<>();
    List<String> items = new ArrayList<>();
    for (LeftOut column : columns) {
      Map<String, Object> line = new LinkedHashMap<>();
      line.put("column", column.column());
      line.put("reason", column.reason().words());
      table.add(line);
      items.add(column.column() + " (" + column.reason().words() + ")");
    }
    values.put("left_out", table);
    if (!items.isEmpty()) {
      text.append("left out: ");
      list(items).append('\n');
    }
  }

  public void addSizes(int[] sizes) {
    addSizes(sizes, sizes.length);
  }

  /** Adds the size of each number, of which only so many are clusters. */
  public void addSizes(int[] sizes, int clusters) {
    List<Integer> sizeList = Arrays.asList(new Integer[sizes.length]);
    for (int cluster = 0; cluster < sizes.length; cluster++) {
      sizeList.set(cluster, sizes[cluster]);
    }
    values.put("clusters", clusters);
    values.put("sizes", sizeList);
    count(clusters, "cluster").append(sizes.length == 1 ? " of size " : " of sizes ");
    list(sizeList).append('\n');
  }

  /** Adds a value that only the JSON holds. */
  public void addValue(String key, Object value) {
    values.put(key, value);
  }

  /** Adds a value that only the JSON holds, and that is not worked out without one. */
  public void addOnDemand(String key, Supplier<Object> value) {
    values.put(key, value);
  }

  /** Adds what made a model, with numbers and booleans as such. */
  public void addSettings(Map<String, String> settings) {
    Map<String, Object> typed = new LinkedHashMap<>();
    settings.forEach(
        (name, text) ->
            typed.put(
                name,
                text.matches("true|false")
                    ? Boolean.valueOf(text)
                    : text.matches("-?[0-9]{1,19}(\\.[0-9]{1,20}(E-?[0-9]{1,3})?)?")
                        ? new BigDecimal(text)
                        : text));
    values.put("settings", typed);
  }

  public void addLine(String line) {
    text.append(line).append('\n');
  }

  /** Adds a count, which the text mentions unless it is 0. */
  public void addCount(String key, String noun, int count) {
    values.put(key, count);
    if (count > 0) {
      count(count, noun).append('\n');
    }
  }

  /** Adds an index, which the text mentions unless it is NaN. */
  public void addIndex(String key, String caption, double index) {
    values.put(key, index);
    if (!Double.isNaN(index)) {
      Decimals.append(text.append(caption).append(' '), index, 4).append('\n');
    }
  }

  public void addTrust(double trust, String reason) {
    values.put("trust", trust);
    values.put("reason", reason);
    Decimals.append(text.append("trust "), Math.floor(100 * trust) / 100, 2)
        .append(". ")
        .append(reason)
        .append('\n');
  }

  /** Adds the number of groups at each level. */
  public void addLevels(List<Integer> groups) {
    values.put("levels", groups);
    count(groups.size(), "level").append(" of ");
    list(groups).append(" groups\n");
  }

  public void addChanges(ClusterChanges changes) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("stayed", changes.stayed());
    all.put("split", changes.split());
    all.put("merged", changes.merged());
    all.put("appeared", changes.appeared());
    all.put("vanished", changes.vanished());
    values.put("changes", all);
    addChange("stayed", changes.stayed());
    changes.split().forEach((old, parts) -> addChange("split " + old + " into", parts));
    changes.merged().forEach((number, olds) -> addChange("merged into " + number, olds));
    addChange("appeared", changes.appeared());
    addChange("vanished", changes.vanished());
  }

  public void addChanges(ModelUpdate update) {
    Map<String, List<Integer>> all = new LinkedHashMap<>();
    all.put("appeared", update.appeared());
    all.put("grew", update.grew());
    all.put("faded", update.faded());
    all.put("vanished", update.vanished());
    values.put("changes", all);
    all.forEach(this::addChange);
    if (all.values().stream().allMatch(List::isEmpty)) {
      addLine("no cluster appeared, grew or faded");
    }
  }

  private void addChange(String what, List<Integer> numbers) {
    if (!numbers.isEmpty()) {
      text.append(what).append(": ");
      list(numbers).append('\n');
    }
  }

  public void addDrift(Drift.Reading drift) {
    Map<String, Object> all = new LinkedHashMap<>();
    all.put("shares", Arrays.stream(drift.shares()).boxed().toList());
    all.put("training_shares", Arrays.stream(drift.trainingShares()).boxed().toList());
    all.put("shift", drift.shift());
    all.put("remote_share", drift.remoteShare());
    all.put("novel_share", drift.novelShare());
    all.put("refit_due", drift.isRefitDue());
    values.put("drift", all);
    addLine(drift.toString());
  }

  public void addRemoteRows(int rows) {
    values.put("remote_rows", rows);
    count(rows, "remote row").append(rows == 0 ? "\n" : ", far outside what the model saw\n");
  }

  public void addSelection(List<CellSelection.Score> scores) {
    List<Map<String, Object>> table = new ArrayList<>();
    text.append("cells  mean eigengap  best eigengap\n");
    for (CellSelection.Score score : scores) {
      Map<String, Object> line = new LinkedHashMap<>();
      line.put("cells", score.cells());
      line.put("mean_eigengap", score.meanEigengap());
      line.put("best_eigengap", score.bestEigengap());
      table.add(line);
      text.append(
          String.format(
              Locale.ROOT,
              "%5d  %13.6f  %13.6f\n",
              score.cells(),
              score.meanEigengap(),
              score.bestEigengap()));
    }
    values.put("cell_selection", table);
  }

  /** Adds a figure of the fit, to the line that {@link #addTime} ends. */
  public void addFact(String key, Object value) {
    values.put(key, value);
    text.append(key.replace('_', ' ')).append(' ');
    text.append(
            value instanceof Double number && Double.isFinite(number)
                ? BigDecimal.valueOf(number).round(DIGITS).doubleValue()
                : value)
        .append(", ");
  }

  public void addTime(String kernel, double seconds) {
    values.put("kernel", kernel);
    values.put("fit_seconds", seconds);
    Decimals.append(text.append("fitted in "), seconds, 2)
        .append(" s on the ")
        .append(kernel)
        .append(" kernel");
    if (Solver.isNeeded()) {
      values.put("solver", (Supplier<String>) () -> Solver.active().label());
    }
    Solver solver = Solver.used().orElse(null);
    if (solver != null) {
      text.append(solver == Solver.LAPACKE ? " with LAPACKE" : " with the Java solver");
    }
    text.append('\n');
  }

  public void addScores(@Nullable Agreement agreement) {
    if (agreement == null) {
      return;
    }
    addScore("ari", "ARI ", agreement.adjustedRandIndex());
    addScore("nmi", ", NMI ", agreement.normalizedMutualInformation());
    addScore("accuracy", ", accuracy ", agreement.accuracy());
    text.append('\n');
  }

  /** Returns integers, doubles, strings, and lists and maps of them, in the order to write them. */
  Map<String, Object> values() {
    values.replaceAll((_, value) -> value instanceof Supplier<?> later ? later.get() : value);
    return Collections.unmodifiableMap(values);
  }

  public String text() {
    return text.toString();
  }

  private void addScore(String key, String caption, double score) {
    values.put(key, score);
    Decimals.append(text.append(caption), score, 4);
  }

  private StringBuilder count(long count, String noun) {
    return text.append(count).append(' ').append(noun).append(count == 1 ? "" : "s");
  }

  private StringBuilder list(List<?> items) {
    for (int i = 0; i < Math.min(LISTED, items.size()); i++) {
      text.append(i == 0 ? "" : ", ");
      for (char c : items.get(i).toString().toCharArray()) {
        text.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return items.size() > LISTED ? text.append(", ...") : text;
  }
}
