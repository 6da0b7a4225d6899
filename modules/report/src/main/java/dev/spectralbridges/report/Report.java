package dev.spectralbridges.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.spectralbridges.BridgeFit;
import dev.spectralbridges.Clustering;
import dev.spectralbridges.describe.Variables;
import dev.spectralbridges.methods.AgglomerativeFit;
import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.Wording;
import dev.spectralbridges.report.view.ColumnProfile;
import dev.spectralbridges.report.view.Members;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.SequencedMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One self-contained HTML page. Sections are drawn as they are added, and appear in that order, so
 * the matrix may be closed before the page is written. The same calls give the same bytes.
 */
public final class Report {
  private static final int COLUMNS_LISTED = 30;

  private final Dataset data;
  private final Page page;
  private @Nullable Scatter picture;
  private @Nullable Members clusters;

  /** Starts a page under the data's name, with a line that says what was done to them. */
  public Report(Dataset data, String subtitle) {
    this.data = data;
    page = new Page(Wording.shorten(data.name(), 120), subtitle);
    addCount(data.points().rows(), "row");
    addCount(data.points().columns(), "column");
  }

  /** Adds a score to the figures at the top. */
  public void addScore(String name, double score) {
    page.addFact(name, Wording.fixed(score, 3));
  }

  /** Adds sentences to the notices at the top. */
  public void addNotices(List<String> notices) {
    notices.forEach(page::addNotice);
  }

  /** Adds the sections of any clustering, and those of its own method. */
  public void addClustering(Clustering clustering) {
    addClustering(clustering, null);
  }

  /** The same, with a confidence if its method has none of its own. */
  public void addClustering(Clustering clustering, @Nullable Confidence confidence) {
    Variables variables = new Variables(data.points().rows()).add(data.points());
    Description description = new Description(() -> variables, List.of(), clustering);
    addClustering(clustering, confidence, description, description.levels(clustering));
  }

  /** The same, for a clustering that is described already. */
  public void addClustering(
      Clustering clustering,
      @Nullable Confidence given,
      Description description,
      List<Description> levels) {
    Confidence confidence =
        clustering instanceof BridgeFit fit ? BridgeFigures.confidence(fit) : given;
    Members groups = description.groups;
    if (groups.rows() != data.points().rows()) {
      throw new IllegalArgumentException(
          "there are " + groups.rows() + " labels for " + data.points().rows() + " rows");
    }
    int[] explored = Explorer.rows(groups);
    addCount(groups.present().length, "cluster");
    if (groups.members(-1).length > 0) {
      addCount(groups.members(-1).length, "noise row");
    }
    addNotices(clustering.notices());

    ColumnProfile columns = new ColumnProfile(data.points());
    Scatter scatter =
        new Scatter(
            data,
            groups,
            IntStream.concat(
                Arrays.stream(explored),
                clustering instanceof BridgeFit fit
                    ? BridgeFigures.rowOfEachCell(fit)
                    : IntStream.empty()));
    clusters = groups;
    picture = scatter;
    Html pictures =
        new Html()
            .open("div", "class", "still")
            .add(scatter.legend())
            .add(scatter.points())
            .close();
    Html method = new Html();
    if (clustering instanceof BridgeFit fit) {

      if (Double.isNaN(fit.trust())) {
        addScore("eigengap", fit.eigengap());
      } else {
        page.addFact("trust", Wording.fixed(Math.floor(100 * fit.trust()) / 100, 2));
        page.addLead(
            fit.reason()
                + " Trust runs from 0 to 1: it is high if the best candidates agree and few rows"
                + " lie on the borders.");
      }
      BridgeFigures figures = new BridgeFigures(fit);
      if (!scatter.isTangled()) {
        method.add(figures.cells(scatter));
      }
      method.add(figures.affinity()).add(Spectrum.figure(fit));
    }
    if (clustering instanceof AgglomerativeFit fit) {
      addScore("cophenetic correlation", fit.dendrogram().copheneticCorrelation());
      pictures.add(new TreeFigure(fit).draw());
    }
    page.addSection(
        "points",
        "The map",
        new Explorer(data, scatter, explored)
            .content(description, levels)
            .add(Page.grid(pictures)));
    page.addScript();
    page.addSection("clusters", "The clusters", Profiles.table(description));
    if (!description.table().whole().isEmpty()) {
      page.addSection("columns", "Columns by cluster", ColumnTable.of(description));
    }
    if (groups.clusters() > 0 && description.texts.isEmpty()) {
      page.addSection("typical", "Typical rows", new TypicalRows(data, groups).table());
    }
    if (clustering instanceof BridgeFit fit && fit.levels() > 0) {
      page.addSection("levels", "Levels", new LevelBars(fit).figure());
    }
    if (confidence != null && groups.clusters() > 1) {
      Html content = new Certainty(data, columns, groups, confidence).content();
      page.addFolded("confidence", "Confidence", Page.grid(content));
    }
    if (!method.isEmpty()) {
      page.addFolded("method", "How the clusters were found", Page.grid(method));
    }
  }

  /**
   * Adds a table of the clusters by reference classes, after the clustering.
   *
   * @param classes the class of each row, or −1 for none
   */
  public void addClasses(int[] classes, List<String> names) {
    if (clusters == null) {
      throw new IllegalStateException("a table of classes needs a clustering");
    }
    page.addSection(
        "classes", "Clusters by classes", new ClassTable(clusters, classes, names).table());
  }

  /** Adds the stability map of data with two columns, after their clustering. */
  public void addStability(Stability stability) {
    if (picture == null || data.points().columns() != 2) {
      throw new IllegalStateException("a stability map needs a clustering of two columns");
    }
    page.addFolded("stability", "Stability", Page.grid(StabilityMap.figure(picture, stability)));
  }

  /** Adds a plot of each criterion and a table, for values of k that are listed best first. */
  public void addRanking(List<Integer> bestFirst, List<Criterion> criteria) {
    page.addFact("ranks first", "k = " + bestFirst.getFirst());
    page.addSection("ranking", "How many clusters?", Page.grid(Ranking.of(bestFirst, criteria)));
  }

  /** Adds the command that repeats the run, and a table of settings that ends with the columns. */
  public void addSettings(String command, SequencedMap<String, String> settings) {
    Html html = new Html().element("pre", command).open("dl", "class", "settings");
    settings.forEach((name, value) -> html.element("dt", name).element("dd", value));
    listColumns(html.element("dt", "Columns").open("dd"));
    html.close();
    page.addSection("settings", "To repeat this run", html.close());
  }

  /** Writes the page as UTF-8, and leaves the stream open. */
  public void writeTo(OutputStream out) throws IOException {
    out.write(page.markup().getBytes(UTF_8));
  }

  private void addCount(int count, String noun) {
    page.addFact(count == 1 ? noun : noun + "s", Wording.count(count));
  }

  private void listColumns(Html html) {
    int count = data.points().columns();
    if (data.points().columnNames().isEmpty()) {
      html.text(Wording.count(count) + ", without names; this page numbers them from 1");
      return;
    }
    for (int column = 0; column < Math.min(count, COLUMNS_LISTED); column++) {
      html.text(column == 0 ? "" : ", ");
      html.element("bdi", Wording.shorten(ColumnProfile.name(data.points(), column), 80));
    }
    if (count > COLUMNS_LISTED) {
      html.text(" and " + Wording.count(count - COLUMNS_LISTED) + " more");
    }
  }
}
