package dev.spectralbridges.report;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.describe.ClusterTable;
import dev.spectralbridges.describe.Statistics;
import dev.spectralbridges.describe.Texts;
import dev.spectralbridges.describe.Topic;
import dev.spectralbridges.describe.Variables;
import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.Wording;
import dev.spectralbridges.report.view.Members;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the groups of one labelling are. Each part is worked out when it is first asked for. */
public final class Description {
  final Members groups;
  private final int[] labels;
  final Supplier<Variables> variables;

  /** Of each row, or none. */
  final List<String> texts;

  private @Nullable ClusterTable table;
  private @Nullable Map<Integer, Topic> topics;

  private Description(
      Supplier<Variables> variables, List<String> texts, int[] labels, int clusters) {
    this.variables = variables;
    this.texts = texts;
    this.labels = labels;
    groups = new Members(labels, clusters);
  }

  public Description(Supplier<Variables> variables, List<String> texts, Clustering clustering) {
    this(variables, texts, clustering.labels(), clustering.clusters());
  }

  /** Returns those of a fit's levels, of which this is one; or this alone. */
  public List<Description> levels(Clustering clustering) {
    if (!(clustering instanceof BridgeFit fit) || fit.levels() == 0) {
      return List.of(this);
    }
    return IntStream.range(0, fit.levels())
        .mapToObj(fit::labels)
        .map(
            level ->
                Arrays.equals(level, labels)
                    ? this
                    : new Description(
                        variables, texts, level, Arrays.stream(level).max().orElseThrow() + 1))
        .toList();
  }

  public ClusterTable table() {
    if (table == null) {
      table = variables.get().by(labels);
    }
    return table;
  }

  /** Is empty for rows without texts. */
  public Map<Integer, Topic> topics() {
    if (topics == null) {
      topics = texts.isEmpty() ? Map.of() : Texts.topics(texts, labels);
    }
    return topics;
  }

  String name(int group) {
    Topic topic = topics().get(group);
    return Wording.shorten(topic == null ? table().name(group) : topic.name(), 60);
  }

  /** Returns a group's keywords and examples, and the columns that set it apart. */
  Html content(int group, int mostExamples, int mostTraits) {
    Html html = new Html();
    Topic topic = topics().get(group);
    if (topic != null) {
      html.open("p", "class", "keywords");
      topic
          .keywords()
          .forEach(keyword -> html.element("bdi", Wording.shorten(keyword, 60)).text(" "));
      html.close().open("ul", "class", "examples");
      topic.examples().stream()
          .limit(mostExamples)
          .forEach(row -> html.element("li", Wording.shorten(texts.get(row), 200), "dir", "auto"));
      html.close();
    }
    List<Statistics> traits = table().traits(group);
    html.open("div", "class", "traits");
    for (Statistics trait : traits.subList(0, Math.min(mostTraits, traits.size()))) {
      Statistics whole = table().whole().get(table().of(group).indexOf(trait));
      html.open("div")
          .text(trait.contrast() > 0 ? "▲ " : "▼ ")
          .element("bdi", Wording.shorten(trait.column(), 60));
      html.element(
              "small", ColumnTable.middle(trait, whole) + " vs " + ColumnTable.middle(whole, whole))
          .close();
    }
    if (topic == null && traits.isEmpty() && !table().whole().isEmpty()) {
      html.element(
          "div",
          groups.members(group).length == groups.rows()
              ? "There are no other rows to compare."
              : "No column stands out.",
          "class",
          "quiet");
    }
    return html.close();
  }
}
