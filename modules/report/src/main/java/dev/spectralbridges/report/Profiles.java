package dev.spectralbridges.report;

import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.HtmlTable;
import dev.spectralbridges.report.draw.Marker;
import dev.spectralbridges.report.draw.Palette;
import dev.spectralbridges.report.draw.Wording;
import dev.spectralbridges.report.view.Members;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The table of each cluster's size, and what sets it apart. */
final class Profiles {
  private static final int MOST_CLUSTERS = 100;
  private static final int EXAMPLES = 3;
  private static final int TRAITS = 3;

  private Profiles() {}

  static Html table(Description description) {
    Members groups = description.groups;
    int[] present = groups.present();
    int listed = Math.min(present.length, MOST_CLUSTERS);
    int[] clusters =
        IntStream.concat(Arrays.stream(present, 0, listed), IntStream.of(-1))
            .filter(cluster -> groups.members(cluster).length > 0)
            .toArray();
    int largest = IntStream.of(clusters).map(c -> groups.members(c).length).max().orElse(1);
    HtmlTable table = new HtmlTable().words("Cluster").number("Rows").number("Share").words("");
    boolean hasColumns = !description.table().whole().isEmpty();
    table.words(hasColumns || !description.topics().isEmpty() ? "What sets it apart" : "");
    for (int cluster : clusters) {
      int[] rows = groups.members(cluster);
      table.row().content(Marker.key(cluster)).number(Wording.count(rows.length));
      table.number(Wording.percent((double) rows.length / groups.rows()));
      table.content(bar((double) rows.length / largest, Palette.colour(cluster)));
      table.content(cluster < 0 ? new Html() : description.content(cluster, EXAMPLES, TRAITS));
    }
    String note =
        hasColumns
            ? "A column shows its median or its share in the cluster, against that in all rows."
            : description.topics().isEmpty()
                ? "Coordinates say nothing of what a cluster is. With --text, its rows' texts give"
                    + " it keywords."
                : "Keywords come best first. The first example is typical, and the others show the"
                    + " cluster's range.";
    if (listed < present.length) {
      int rest =
          Arrays.stream(present, listed, present.length).map(c -> groups.members(c).length).sum();
      note +=
          " Not listed: %s with %s."
              .formatted(
                  Wording.count(present.length - listed, "smaller cluster"),
                  Wording.count(rest, "row"));
    }
    return table.finish().element("p", note, "class", "note");
  }

  private static Html bar(double length, String colour) {
    String style = "width:" + Wording.fixed(100 * length, 1) + "%;background:" + colour;
    return new Html().open("div", "class", "bar").element("div", "", "style", style).close();
  }
}
