package dev.spectralbridges.report;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.report.draw.Axis;
import dev.spectralbridges.report.draw.Axis.Ticks;
import dev.spectralbridges.report.draw.Figure;
import dev.spectralbridges.report.draw.Html;
import dev.spectralbridges.report.draw.Marker;
import dev.spectralbridges.report.draw.Palette;
import dev.spectralbridges.report.draw.Pen;
import dev.spectralbridges.report.draw.Wording;
import dev.spectralbridges.report.view.ColumnProfile;
import dev.spectralbridges.report.view.LayoutPlane;
import dev.spectralbridges.report.view.Members;
import dev.spectralbridges.report.view.Plane;
import dev.spectralbridges.report.view.Plane.Kind;
import dev.spectralbridges.report.view.Plane.Place;
import dev.spectralbridges.report.view.PrincipalAxes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The picture of the rows, and empty figures on the same axes for whatever else has a place. */
final class Scatter {
  private static final int MOST_POINTS = 6000;
  private static final int MOST_NUMBERED = 40;
  private static final int MOST_NAMED = 400;

  /** From this many columns and rows on, the picture is the neighbour layout. */
  private static final int WIDE = 5;

  private static final int ROWS_FOR_LAYOUT = 100;

  /** With more clusters than this, the picture takes the width of the page. */
  private static final int CROWDED = 20;

  private static final int HEIGHT = 440;
  private static final int LOWEST = 280;

  /** Clusters take turns in this many layers, so that the last does not hide the others. */
  private static final int LAYERS = 12;

  private final Dataset data;
  private final Members groups;
  private final Plane plane;

  /** The places that are drawn: those of noise, then those of each cluster. */
  private final List<List<Place>> drawn = new ArrayList<>();

  private final Axis across;
  private final Axis up;

  /** Takes the rows, besides those that it draws, whose places will be asked for. */
  Scatter(Dataset data, Members groups, IntStream others) {
    this.data = data;
    this.groups = groups;
    Matrix points = data.points().columns() <= 2 ? data.points() : data.seen();
    int[][] samples =
        IntStream.range(-1, Math.min(groups.clusters(), MOST_POINTS))
            .mapToObj(cluster -> groups.sample(cluster, MOST_POINTS))
            .toArray(int[][]::new);
    plane =
        switch (points.columns()) {
          case 1 -> Plane.lanes(points, groups);
          case 2 -> Plane.columns(points, data.places());
          default ->
              points.columns() >= WIDE && points.rows() >= ROWS_FOR_LAYOUT
                  ? LayoutPlane.of(
                      points,
                      IntStream.concat(others, Arrays.stream(samples).flatMapToInt(Arrays::stream)),
                      data.standardized(),
                      data.normalized())
                  : PrincipalAxes.plane(
                      points, new ColumnProfile(points), data.standardized(), data.normalized());
        };
    for (int[] sample : samples) {
      drawn.add(Arrays.stream(sample).mapToObj(plane::place).toList());
    }
    across = axis(plane.across(), Place::x);
    double lowestLane = drawn.getFirst().isEmpty() ? 0 : -1;
    up =
        plane.kind() == Kind.LANES
            ? new Axis(plane.up(), lowestLane - 0.6, groups.clusters() - 0.4, Ticks.WHOLE)
            : axis(plane.up(), Place::y);
  }

  /** Tells whether lines between places would cross too much to be followed. */
  boolean isTangled() {
    return plane.kind() == Kind.LAYOUT && groups.clusters() > CROWDED;
  }

  Plane plane() {
    return plane;
  }

  /** Returns a row's place, from 0 to 1 along each axis. */
  Place shares(int row) {
    Place place = plane.place(row);
    return new Place(across.fraction(place.x()), up.fraction(place.y()));
  }

  /** Returns the width over the height that keeps shapes, or 0 if that would flatten them. */
  double ratio() {
    double ratio = across.halfSpan() / up.halfSpan();
    return plane.kind() != Kind.LANES && ratio < 4 && ratio > 0.25 ? ratio : 0;
  }

  /** Returns an empty figure on these axes. Shapes are kept unless that would flatten them. */
  Figure figure(String title) {
    double ratio = ratio();
    boolean sameScale = ratio > 0;
    long wanted = sameScale ? Math.round(60 + 440 / ratio) : HEIGHT;
    if (plane.kind() == Kind.LANES) {
      wanted = 60 + 50L * drawn.size();
    }
    return new Figure(title, Math.clamp(wanted, LOWEST, HEIGHT), across, up, sameScale);
  }

  Html points() {
    String title = "Rows by cluster";
    if (groups.clusters() > CROWDED && plane.kind() != Kind.LANES) {
      Figure figure =
          new Figure(title, 2 * Figure.WIDTH + 36, 800, across, up, plane.kind() == Kind.LAYOUT);
      return new Html()
          .open("div", "class", "wide")
          .add(figure.finish(caption(draw(figure, 1.2))))
          .close();
    }
    Figure figure = figure(title);
    return figure.finish(caption(draw(figure, 1)));
  }

  /** Marks the rows at this share of their usual size, and returns how many it drew. */
  int draw(Figure figure, double scale) {
    int count = drawn.stream().mapToInt(List::size).sum();
    double size = scale * Math.clamp(150 / Math.sqrt(count), 2.8, 7);
    int layers = drawn.size() > 100 ? 1 : LAYERS;
    figure.svg().open("g", "class", "marks");
    for (int layer = 0; layer < layers; layer++) {
      for (int cluster = -1; cluster < drawn.size() - 1; cluster++) {
        List<Place> places = drawn.get(cluster + 1);
        Marker marker = Marker.of(cluster);
        Pen pen = new Pen();
        for (int i = layer; i < places.size(); i += layers) {
          marker.mark(pen, figure.x(places.get(i).x()), figure.y(places.get(i).y()));
        }
        if (!pen.isEmpty()) {
          marker.stroke(figure.svg(), pen, Palette.colour(cluster), size);
        }
      }
    }
    figure.svg().close();
    if (plane.kind() != Kind.LANES && groups.clusters() > 1) {
      number(figure);
    }
    return count;
  }

  Html legend() {
    Html legend = new Html().open("p", "class", "legend").text("Cluster");
    Arrays.stream(groups.present())
        .limit(MOST_NUMBERED)
        .forEach(cluster -> legend.add(Marker.key(cluster)));
    if (groups.members(-1).length > 0) {
      legend.add(Marker.key(-1));
    }
    if (groups.clusters() > MOST_NUMBERED) {
      legend.element("span", "The markers repeat after " + MOST_NUMBERED + " clusters.");
    }
    return legend.close();
  }

  /** Writes each number where its cluster is densest and there is room: a mean may lie outside. */
  private void number(Figure figure) {
    List<Place> taken = new ArrayList<>();
    for (int cluster = 0; cluster < Math.min(groups.clusters(), MOST_NAMED); cluster++) {
      List<Place> pixels =
          drawn.get(cluster + 1).stream()
              .map(place -> new Place(figure.x(place.x()), figure.y(place.y())))
              .toList();
      Place best = null;
      double highest = 0;
      for (int i = 0; i < pixels.size(); i += 1 + pixels.size() / 100) {
        Place spot = pixels.get(i);
        double density = pixels.stream().mapToDouble(p -> 1 / (400 + square(p, spot))).sum();
        density *=
            Math.pow(
                Math.min(
                    1, taken.stream().mapToDouble(p -> square(p, spot)).min().orElse(400) / 400),
                4);
        if (best == null || density > highest) {
          highest = density;
          best = spot;
        }
      }
      if (best != null) {
        taken.add(best);
        figure.label(
            best.x(),
            best.y() + (groups.clusters() > CROWDED ? -6 : 4.5),
            "middle",
            Integer.toString(cluster));
      }
    }
  }

  private static double square(Place a, Place b) {
    return (a.x() - b.x()) * (a.x() - b.x()) + (a.y() - b.y()) * (a.y() - b.y());
  }

  /** Spans the places, unless a few lie so far out that all the others would shrink to a dot. */
  private Axis axis(String title, ToDoubleFunction<Place> coordinate) {
    double[] values = drawn.stream().flatMap(List::stream).mapToDouble(coordinate).toArray();
    Arrays.sort(values);
    int last = values.length - 1;
    int low = values.length / 200;
    int high = last - low;
    double reach = 3 * (values[high] - values[low]);
    int first = low;
    int end = high;
    while (first > 0 && (reach == 0 || values[low] - values[first - 1] <= reach)) {
      first--;
    }
    while (end < last && (reach == 0 || values[end + 1] - values[high] <= reach)) {
      end++;
    }
    return Axis.around(title, values[first], values[end], Ticks.ROUND);
  }

  private String columns() {
    return Wording.count(data.points().columns(), "column")
        + (data.standardized() ? ", standardised" : "")
        + (data.normalized() ? ", with rows at unit length" : "");
  }

  private String caption(int count) {
    StringBuilder text = new StringBuilder();
    if (count < groups.rows()) {
      text.append(
          "A sample of " + Wording.count(count) + " of " + Wording.count(groups.rows(), "row"));
      text.append(", with some from even the smallest cluster.");
    } else {
      text.append("Every row is drawn.");
    }
    text.append(
        switch (plane.kind()) {
          case LANES -> " Each cluster has a lane, and the height within it is random.";
          case COLUMNS -> "";
          case LAYOUT ->
              " This is the neighbour layout of "
                  + columns()
                  + ": rows that are near each other stay together, but the sizes of groups and the"
                  + " distances between them mean little.";
          case PRINCIPAL ->
              " This is a flat view of "
                  + columns()
                  + ": clusters that overlap here may lie apart in other directions.";
        });
    long far =
        drawn.stream()
            .flatMap(List::stream)
            .filter(place -> !across.holds(place.x()) || !up.holds(place.y()))
            .count();
    if (far > 0) {
      text.append(
          " The axes leave out " + Wording.count(far, "distant row") + ", drawn on the frame.");
    }
    return text.toString();
  }
}
