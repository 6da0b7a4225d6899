package dev.spectralbridges.report.draw;

/**
 * The shape of a cluster's points. With the colours, the shapes tell 40 clusters apart.
 *
 * <p>Each is drawn by a stroke, so a dot is a line of no length with a round end.
 */
public enum Marker {
  DOT("h0", "round", 1),
  PLUS("m-3 0h6m-3-3v6", "butt", 0.4),
  SQUARE("m-2-2h4v4h-4z", "butt", 0.3),
  TRIANGLE("m0-3l3 5h-6z", "butt", 0.3),
  CROSS("m-2-2l4 4m0-4l-4 4", "butt", 0.25);

  private static final Marker[] OF_CLUSTERS = {DOT, PLUS, SQUARE, TRIANGLE};

  private final String steps;
  private final String cap;
  private final double weight;

  Marker(String steps, String cap, double weight) {
    this.steps = steps;
    this.cap = cap;
    this.weight = weight;
  }

  /** Returns the shape of a cluster, or of noise for −1. */
  public static Marker of(int cluster) {
    return cluster < 0
        ? CROSS
        : OF_CLUSTERS[cluster / Palette.CLUSTERS.size() % OF_CLUSTERS.length];
  }

  /** Returns a cluster's marker and number, for a table or a legend. */
  public static Html key(int cluster) {
    Html html = new Html().open("span", "class", "key");
    html.open("svg", "viewBox", "-4 -4 8 8", "aria-hidden", "true");
    Marker marker = of(cluster);
    Pen pen = new Pen();
    marker.mark(pen, 0, 0);
    marker.stroke(html, pen, Palette.colour(cluster), marker == DOT ? 7 : 4.5);
    return html.close().text(cluster < 0 ? "noise" : Integer.toString(cluster)).close();
  }

  public void mark(Pen pen, double x, double y) {
    pen.move(x, y).relative(steps);
  }

  /** Draws the marks of a pen, as heavy as dots of this diameter. */
  public void stroke(Html svg, Pen pen, String colour, double size) {
    double width = weight * (this == DOT ? size : Math.min(size, 4.5));
    svg.empty("path", "stroke", colour, "stroke-width", width, "stroke-linecap", cap, "d", pen);
  }
}
