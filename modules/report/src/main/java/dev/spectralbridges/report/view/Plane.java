package dev.spectralbridges.report.view;

import dev.spectralbridges.data.Matrix;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A place in a picture for every row.
 *
 * @param places gives the place of a row; for one thread
 */
public record Plane(
    Kind kind, String across, String up, IntFunction<Place> places, IntPredicate hasPlace) {
  public Plane(Kind kind, String across, String up, IntFunction<Place> places) {
    this(kind, across, up, places, _ -> true);
  }

  /** What the two directions are. */
  public enum Kind {
    /** The only column, and a lane for each cluster. */
    LANES,
    COLUMNS,
    PRINCIPAL,
    /** The neighbour layout of a sample. Other rows have no place. */
    LAYOUT
  }

  /** A point of a plane. */
  public record Place(double x, double y) {}

  /** Spreads the rows of one column over the lanes of their clusters. */
  public static Plane lanes(Matrix points, Members groups) {
    return new Plane(
        Kind.LANES,
        ColumnProfile.name(points, 0),
        "cluster",
        row ->
            new Place(
                points.get(row, 0),
                groups.label(row) + new SplittableRandom(row).nextDouble(-0.3, 0.3)));
  }

  /** Shows two columns as they are, or a latitude and a longitude as on a map. */
  public static Plane columns(Matrix points, boolean places) {
    int across = places ? 1 : 0;
    return new Plane(
        Kind.COLUMNS,
        ColumnProfile.name(points, across),
        ColumnProfile.name(points, 1 - across),
        row -> new Place(points.get(row, across), points.get(row, 1 - across)));
  }

  public Place place(int row) {
    return places.apply(row);
  }

  /** Returns the mean place of each part's rows. It needs no way back from a method's own space. */
  public Place[] means(int[] partOfRow, int parts) {
    int[] placed = IntStream.range(0, partOfRow.length).filter(hasPlace).toArray();
    int[] sizes = new int[parts];
    for (int row : placed) {
      sizes[partOfRow[row]]++;
    }
    double[] x = new double[parts];
    double[] y = new double[parts];
    for (int row : placed) {
      Place place = place(row);
      x[partOfRow[row]] += place.x() / sizes[partOfRow[row]];
      y[partOfRow[row]] += place.y() / sizes[partOfRow[row]];
    }
    Place[] means = new Place[parts];
    for (int part = 0; part < parts; part++) {
      means[part] = new Place(x[part], y[part]);
    }
    return means;
  }
}
