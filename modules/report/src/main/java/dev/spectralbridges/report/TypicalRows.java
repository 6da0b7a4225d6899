package dev.spectralbridges.report;

import dev.spectralbridges.engine.features.ClusterMeans;
import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.HtmlTable;
import dev.spectralbridges.report.draw.Marker;
import dev.spectralbridges.report.draw.Wording;
import dev.spectralbridges.report.view.Members;
import java.util.Arrays;
import java.util.List;

/** The rows nearest to the mean of each cluster, by their ids. */
record TypicalRows(Dataset data, Members groups) {
  private static final int LISTED = 3;

  Html table() {
    HtmlTable table = new HtmlTable().words("Cluster").number("Rows");
    table
        .words(Wording.shorten(data.idHeading(), 40) + ": most typical")
        .words("Second")
        .words("Third");
    Listing listing = new Listing(groups);
    int[] labels = new int[groups.rows()];
    Arrays.fill(labels, -1);
    for (int cluster : listing.clusters()) {
      Arrays.stream(groups.members(cluster)).forEach(row -> labels[row] = cluster);
    }
    ClusterMeans means =
        new ClusterMeans(data.seen(), labels, null, data.standardized(), data.normalized());
    for (int cluster : listing.clusters()) {
      table
          .row()
          .content(Marker.key(cluster))
          .number(Wording.count(groups.members(cluster).length));
      List<String> ids =
          Arrays.stream(groups.members(cluster).length == 0 ? new int[0] : means.nearest(cluster))
              .mapToObj(data.ids())
              .distinct()
              .limit(LISTED)
              .toList();
      for (int rank = 0; rank < LISTED; rank++) {
        table.words(rank < ids.size() ? Wording.shorten(ids.get(rank), 120) : "");
      }
    }
    String note = "The rows nearest to each cluster's mean, the nearest first. ";
    return listing.finish(table, note);
  }
}
