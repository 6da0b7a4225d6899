package dev.spectralbridges.cli.input;

import dev.spectralbridges.Clustering;
import dev.spectralbridges.cli.output.Console;
import dev.spectralbridges.cli.output.LabelsCsv;
import dev.spectralbridges.cli.output.Summary;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.describe.Topic;
import dev.spectralbridges.describe.Variables;
import dev.spectralbridges.engine.features.ClusterMeans;
import dev.spectralbridges.engine.features.Converted;
import dev.spectralbridges.engine.features.Preprocessing;
import dev.spectralbridges.io.table.InputRows;
import dev.spectralbridges.io.table.Labels;
import dev.spectralbridges.io.table.Table;
import dev.spectralbridges.io.table.TextColumn;
import dev.spectralbridges.validation.Agreement;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points to label, with their reference classes and weights if there are any. A row here is a
 * row of {@link #points}: those skipped for a missing value come back only in {@link #labelsCsv}.
 * Closing frees the points; all else stays usable.
 */
public final class Input implements AutoCloseable {
  private static final int MOST_MEANS = 1 << 21;

  private final Table table;
  private final boolean exactText;
  private final Set<String> told;
  private final @Nullable Labels truth;
  private final @Nullable Labels labels;
  private @Nullable Variables variables;

  Input(Table table, @Nullable Labels truth, @Nullable Labels labels, boolean exactText) {
    this.exactText = exactText;
    this.labels = labels;
    this.table = table;
    this.truth = truth;
    told = new LinkedHashSet<>(table.notices());
  }

  public Matrix points() {
    return table.matrix();
  }

  public double @Nullable [] weights() {
    return table.weights();
  }

  /** Returns the reference classes with their own names, or null if there are none. */
  public @Nullable Labels truth() {
    return truth;
  }

  /** Returns the labels to judge, or null if there are none. */
  public @Nullable Labels labels() {
    return labels;
  }

  /** Returns all that the user has been told of this input and its fit. */
  public List<String> notices() {
    return List.copyOf(told);
  }

  /** Prints those of some notices that are new, and keeps them. */
  public void tell(List<String> notices, Console console) {
    console.notices(notices.stream().filter(told::add).toList());
  }

  /** Returns what {@link #id} gives: the name of the first carried column, or "Row". */
  public String idHeading() {
    InputRows rows = table.inputRows();
    return rows.carried().isEmpty() ? "Row" : rows.carried().getFirst().name();
  }

  /** Returns a row's text in the first carried column, or else its number in the file from 1. */
  public String id(int row) {
    InputRows rows = table.inputRows();
    int inputRow = rows.inputRow(row);
    return rows.carried().isEmpty()
        ? Integer.toString(inputRow + 1)
        : rows.carried().getFirst().get(inputRow);
  }

  /** Returns the text of each row, or none. */
  public List<String> texts() {
    TextColumn text = table.inputRows().text();
    return text == null ? List.of() : ofRows(text);
  }

  /** Returns the features and the other columns that were kept. */
  public Variables variables() {
    if (variables == null) {
      variables = new Variables(points().rows()).add(points());
      for (TextColumn other : table.inputRows().others()) {
        variables.add(other.name(), ofRows(other));
      }
    }
    return variables;
  }

  private List<String> ofRows(TextColumn column) {
    int[] kept =
        IntStream.range(0, column.rows())
            .filter(row -> !table.inputRows().isSkipped(row))
            .toArray();
    return new AbstractList<>() {
      @Override
      public String get(int row) {
        return column.get(kept[row]);
      }

      @Override
      public int size() {
        return kept.length;
      }
    };
  }

  /** Starts a summary with what was read, left out, skipped and filled in. */
  public Summary summary() {
    return new Summary(table);
  }

  /**
   * Adds each cluster's mean in the input's units, and its most typical rows by their {@link #id}.
   */
  public void addProfiles(
      Summary summary,
      Clustering fit,
      Preprocessing steps,
      boolean normalize,
      Map<Integer, Topic> topics) {
    if ((long) fit.clusters() * points().columns() > MOST_MEANS) {
      told.add(
          "the summary has no profiles, since their means would have more than "
              + MOST_MEANS
              + " values");
      return;
    }
    ClusterMeans means;
    try (Converted rows = new Converted(points(), steps.conversion())) {
      means = rows.means(fit.labels(), weights(), steps.standardize(), normalize);
    }
    List<String> texts = texts();
    List<Map<String, Object>> profiles = new ArrayList<>();
    for (int cluster : means.clusters()) {
      Map<String, Object> profile = new LinkedHashMap<>();
      profile.put("cluster", cluster);
      profile.put("size", means.size(cluster));
      profile.put("mean", Arrays.stream(means.mean(cluster)).boxed().toList());
      profile.put(
          "typical_rows",
          Arrays.stream(means.nearest(cluster))
              .mapToObj(row -> table.inputRows().inputRow(row) + 1)
              .toList());
      if (!table.inputRows().carried().isEmpty()) {
        profile.put(
            "typical_ids", Arrays.stream(means.nearest(cluster)).mapToObj(this::id).toList());
      }
      Topic topic = topics.get(cluster);
      if (topic != null) {
        profile.put("keywords", topic.keywords());
        profile.put("examples", topic.examples().stream().map(texts::get).toList());
      }
      profiles.add(profile);
    }
    summary.addValue("profiles", profiles);
  }

  /** Starts the output from a label for each row. */
  public LabelsCsv labelsCsv(int[] labels) {
    return new LabelsCsv(labels, table.inputRows(), exactText);
  }

  /** Starts an output that has no labels. */
  public LabelsCsv columnsCsv() {
    return new LabelsCsv(null, table.inputRows(), exactText);
  }

  /** Scores labels against the reference classes, or returns null if there are none. */
  public @Nullable Agreement agreement(int[] labels) {
    return truth == null ? null : Agreement.between(truth.classes(), labels);
  }

  @Override
  public void close() {
    table.close();
  }
}
