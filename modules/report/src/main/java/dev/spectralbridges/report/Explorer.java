package dev.spectralbridges.report;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.describe.Variables;
import dev.spectralbridges.kernels.rows.OrderStatistics;
import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.Palette;
import dev.spectralbridges.report.draw.Wording;
import dev.spectralbridges.report.view.ColumnProfile;
import dev.spectralbridges.report.view.Members;
import dev.spectralbridges.report.view.Plane;
import dev.spectralbridges.report.view.Plane.Place;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The map that explorer.js brings to life. Its data are hidden elements of escaped text, with a
 * line for each row, so that nothing of a user's is ever read as code or markup.
 */
final class Explorer {
  static final int MOST_ROWS = 100_000;
  private static final int MOST_GROUPS = 500;
  private static final int NEAREST = 4;
  private static final int STEPS = 50_000;

  /** With more columns, the map says which clusters are near. */
  private static final int MOST_COLUMNS = 4096;

  /** What all rows together may hold. */
  private static final int CHARACTERS = 15_000_000;

  private static final int VALUES = 1_000_000;

  private final Dataset data;
  private final Scatter scatter;
  private final int[] rows;

  Explorer(Dataset data, Scatter scatter, int[] rows) {
    this.data = data;
    this.scatter = scatter;
    this.rows = rows;
  }

  static int[] rows(Members groups) {
    return IntStream.range(-1, groups.clusters())
        .flatMap(cluster -> Arrays.stream(groups.sample(cluster, MOST_ROWS)))
        .sorted()
        .toArray();
  }

  Html content(Description clusters, List<Description> levels) {
    Html html =
        new Html().open("div", "id", "explorer", "hidden", "").open("div", "class", "tools");
    html.empty(
        "input",
        "type",
        "search",
        "id",
        "search",
        "placeholder",
        "Search the rows",
        "aria-label",
        "Search the rows");
    html.open("select", "id", "level", "aria-label", "Level");
    for (int level = 0; level < levels.size(); level++) {
      String words =
          "Level "
              + level
              + ": "
              + Wording.count(levels.get(level).groups.present().length, "group");
      html.element("option", words, levels.get(level).equals(clusters) ? "selected" : "class", "");
    }
    html.close();
    html.element("button", "+", "id", "in", "aria-label", "Zoom in")
        .element("button", "−", "id", "out", "aria-label", "Zoom out")
        .element("button", "Reset", "id", "reset");
    html.element("span", "", "id", "status", "role", "status").close();
    Plane plane = scatter.plane();
    html.open("div", "id", "stage")
        .element(
            "canvas",
            "",
            "id",
            "map",
            "tabindex",
            0,
            "role",
            "application",
            "aria-label",
            "Map of the rows. Arrows pan, plus and minus zoom, and 0 resets.",
            "data-ratio",
            Double.toString(scatter.ratio()),
            "data-colours",
            Palette.FAINT + " " + String.join(" ", Palette.CLUSTERS))
        .element("div", "", "id", "tip", "hidden", "", "dir", "auto")
        .close();
    html.element("aside", "", "id", "panel", "tabindex", -1);
    String axes =
        plane.kind() == Plane.Kind.LAYOUT
            ? "Near rows stay together, but sizes and gaps mean little."
            : "Across: "
                + Wording.shorten(plane.across(), 60)
                + ". Up: "
                + Wording.shorten(plane.up(), 60)
                + ".";
    html.element(
            "p",
            axes + " Drag to pan, scroll or pinch to zoom, and click a cluster.",
            "class",
            "note")
        .close();
    html.element(
        "p",
        "This page holds %s rows, with their %s. Share it as you would share them."
            .formatted(
                rows.length == data.points().rows()
                    ? "all " + Wording.count(rows.length)
                    : Wording.count(rows.length) + " of the " + Wording.count(data.points().rows()),
                clusters.texts.isEmpty() ? "ids and values" : "text, ids and values"),
        "class",
        "note",
        "id",
        "holds");
    html.open("div", "id", "data", "hidden", "");
    lines(
        html,
        "places",
        row -> {
          Place place = scatter.shares(row);
          return Math.round(STEPS * place.x()) + " " + Math.round(STEPS * place.y());
        });
    Variables variables = clusters.variables.get();
    int length = Math.min(1000, CHARACTERS / rows.length);
    lines(
        html,
        "rows",
        row ->
            Wording.shorten(
                Stream.of(
                        Stream.ofNullable(
                            clusters.texts.isEmpty() ? null : clusters.texts.get(row)),
                        Stream.of(data.idHeading() + " " + data.ids().apply(row)),
                        variables.ofRow(row, Math.min(40, VALUES / rows.length)).stream())
                    .flatMap(parts -> parts)
                    .distinct()
                    .collect(Collectors.joining(" · ")),
                length));
    levels.forEach(level -> level(html, level));
    return html.close();
  }

  private void lines(Html html, String name, IntFunction<String> line) {
    html.element(
        "div",
        Arrays.stream(rows)
            .mapToObj(line)
            .map(text -> text.replace('\n', ' '))
            .collect(Collectors.joining("\n")),
        "class",
        name);
  }

  private void level(Html html, Description level) {
    html.open("div", "class", "level");
    lines(html, "labels", row -> Integer.toString(level.groups.label(row)));
    int[] listed = Arrays.stream(level.groups.present()).limit(MOST_GROUPS).toArray();
    double[][] means = means(level.groups, listed);
    for (int at = 0; at < listed.length; at++) {
      double[] own = means[at];
      double[] squares =
          Arrays.stream(means)
              .mapToDouble(
                  other ->
                      IntStream.range(0, own.length)
                          .mapToDouble(j -> (own[j] - other[j]) * (own[j] - other[j]))
                          .sum())
              .toArray();
      int group = listed[at];
      String nearest =
          Arrays.stream(OrderStatistics.order(squares))
              .map(other -> listed[other])
              .filter(other -> other != group)
              .limit(NEAREST)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(" "));
      html.open(
              "article",
              "data-group",
              group,
              "data-name",
              level.name(group),
              "data-size",
              level.groups.members(group).length,
              "data-near",
              nearest)
          .add(level.content(group, 5, 6))
          .close();
    }
    html.close();
  }

  /** Returns the mean of some rows of each group, rescaled as the method saw them. */
  private double[][] means(Members groups, int[] listed) {
    Matrix seen = data.seen();
    if (seen.columns() > MOST_COLUMNS) {
      Place[] places =
          scatter
              .plane()
              .means(
                  IntStream.range(0, groups.rows()).map(row -> groups.label(row) + 1).toArray(),
                  groups.clusters() + 1);
      return Arrays.stream(listed)
          .mapToObj(group -> new double[] {places[group + 1].x(), places[group + 1].y()})
          .toArray(double[][]::new);
    }
    ColumnProfile columns = new ColumnProfile(seen);
    double[][] means = new double[listed.length][seen.columns()];
    for (int at = 0; at < listed.length; at++) {
      int[] sample = groups.sample(listed[at], MOST_ROWS / 10);
      for (int row : sample) {
        double[] values = seen.row(row);
        if (data.standardized()) {
          Arrays.setAll(
              values,
              j ->
                  columns.deviation(j) > 0
                      ? (values[j] - columns.mean(j)) / columns.deviation(j)
                      : 0);
        }
        double length =
            data.normalized()
                ? Math.sqrt(Arrays.stream(values).map(value -> value * value).sum())
                : 1;
        for (int j = 0; length > 0 && j < values.length; j++) {
          means[at][j] += values[j] / length / sample.length;
        }
      }
    }
    return means;
  }
}
