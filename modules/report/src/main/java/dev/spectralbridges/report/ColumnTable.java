package dev.spectralbridges.report;

import dev.spectralbridges.describe.Statistics;
import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.HtmlTable;
import dev.spectralbridges.report.draw.Marker;
import dev.spectralbridges.report.draw.Wording;
import java.util.Arrays;
import java.util.List;

/** The table of columns by clusters, each beside the whole. */
final class ColumnTable {
  private static final int MOST_CLUSTERS = 30;
  private static final int MOST_COLUMNS = 100;

  /** From this contrast on, a cell is marked. */
  private static final double STRONG = 0.33;

  private ColumnTable() {}

  static Html of(Description clusters) {
    int[] present = clusters.groups.present();
    int[] listed = Arrays.copyOf(present, Math.min(present.length, MOST_CLUSTERS));
    List<Statistics> whole = clusters.table().whole();
    HtmlTable table = new HtmlTable().words("Column").words("All rows");
    Arrays.stream(listed).forEach(cluster -> table.content(Marker.key(cluster)));
    for (int column = 0; column < Math.min(whole.size(), MOST_COLUMNS); column++) {
      Statistics all = whole.get(column);
      table.row().words(Wording.shorten(all.column(), 60)).content(cell(all, all));
      for (int cluster : listed) {
        table.content(cell(clusters.table().of(cluster).get(column), all));
      }
    }
    boolean cut = listed.length < present.length || whole.size() > MOST_COLUMNS;
    return table
        .finish()
        .element(
            "p",
            "An amount shows its median, and below it the range of the middle half of the rows. ▲"
                + " and ▼ mark what is clearly higher or lower than in the other rows."
                + (cut
                    ? " Only the first clusters and columns are listed; --table writes all."
                    : ""),
            "class",
            "note");
  }

  private static Html cell(Statistics own, Statistics whole) {
    int side = Math.abs(own.contrast()) < STRONG ? 1 : own.contrast() > 0 ? 2 : 0;
    Html html =
        new Html()
            .open("div", "class", List.of("low", "usual", "high").get(side))
            .text(middle(own, whole) + List.of(" ▼", "", " ▲").get(side));
    if (!own.isShare()) {
      html.element(
          "small",
          amount(own.lowerQuartile(), whole) + " to " + amount(own.upperQuartile(), whole));
    }
    return html.close();
  }

  static String middle(Statistics own, Statistics whole) {
    return own.isShare() && !Double.isNaN(own.mean())
        ? Wording.percent(own.mean())
        : amount(own.median(), whole);
  }

  private static String amount(double value, Statistics whole) {
    double spread = whole.upperQuartile() - whole.lowerQuartile();
    return value % 1 == 0 ? Wording.significant(value, 15) : Wording.rounded(value, spread / 20);
  }
}
