package dev.spectralbridges.testkit;

import static net.jqwik.api.Arbitraries.integers;
import static net.jqwik.api.Arbitraries.longs;
import static net.jqwik.api.Combinators.combine;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomDistribution;

/** Matrices of 2 to 300 rows for jqwik, which shrinks a failing one to few rows and columns. */
public final class RowArbitraries {
  private static final int MOST_ROWS = 300;

  private RowArbitraries() {}

  /** Returns {@linkplain Generators#blobs blobs} of 1 to 70 columns, from overlapping to far. */
  public static Arbitrary<double[][]> blobs() {
    return combine(
            between(2, MOST_ROWS),
            between(1, 70),
            between(1, 8),
            Arbitraries.of(2.0, 0.5, 30.0),
            longs())
        .as(Generators::blobs);
  }

  /** Returns moons and rings. */
  public static Arbitrary<double[][]> shapes() {
    return Arbitraries.oneOf(
        List.of(
            combine(between(2, MOST_ROWS), longs()).as(Generators::moons),
            combine(between(2, MOST_ROWS), between(1, 4), longs()).as(Generators::rings)));
  }

  /** Returns {@linkplain Generators#topics topics} of up to 384 columns. */
  public static Arbitrary<double[][]> topics() {
    return combine(
            between(2, MOST_ROWS),
            Arbitraries.of(32, 100, 384),
            between(1, 12),
            Arbitraries.of(0.6, 1.5),
            longs())
        .as(Generators::topics);
  }

  /**
   * Returns rows that strain the arithmetic: duplicates, exact ties, lone rows, a group that lies
   * far out, constant columns, 1 to 384 columns, tiny and huge units, and large offsets. They
   * shrink row by row and value by value.
   */
  public static Arbitrary<double[][]> awkward() {
    Arbitrary<Place> places =
        combine(
                integers().between(-6, 6),
                integers().between(-6, 6),
                integers().between(0, 3),
                between(0, 9).map(draw -> draw == 9))
            .as(Place::new);
    Arbitrary<Frame> frames =
        combine(
                Arbitraries.of(1, 2, 3, 5, 17, 65, 384),
                Arbitraries.of(1.0, 0.1, 1e-20, 1e20),
                Arbitraries.of(0.0, 1e4, -1e9),
                Arbitraries.of(0.0, 30.0, 1e4))
            .as(Frame::new);
    return combine(listsOf(places.injectDuplicates(0.2)), frames)
        .as((rows, frame) -> rows.stream().map(frame::row).toArray(double[][]::new));
  }

  /** A row before it has columns and units. Rows of one pattern share their noise. */
  private record Place(int x, int y, int pattern, boolean far) {}

  private record Frame(int columns, double unit, double offset, double distance) {
    double[] row(Place place) {
      Random noise = new Random(place.pattern());
      double[] row = new double[columns];
      for (int j = 0; j < columns; j++) {
        double value = (j % 2 == 0 ? place.x() : place.y()) + (place.far() ? distance : 0);
        value += j < 2 ? 0 : noise.nextGaussian();
        row[j] = unit * (offset + (j % 5 == 4 ? 0 : value));
      }
      return row;
    }
  }

  /** Returns draws from your own rows, in which a row may come more than once. */
  public static Arbitrary<double[][]> drawsFrom(double[][] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("there are no rows to draw from");
    }
    return listsOf(between(0, rows.length - 1))
        .map(drawn -> drawn.stream().map(row -> rows[row].clone()).toArray(double[][]::new));
  }

  /** jqwik's own draws crowd at the low end. */
  static Arbitrary<Integer> between(int least, int most) {
    return integers().between(least, most).withDistribution(RandomDistribution.uniform());
  }

  private static <T> Arbitrary<List<T>> listsOf(Arbitrary<T> elements) {
    return Arbitraries.oneOf(
        List.of(
            elements.list().ofMinSize(2).ofMaxSize(20),
            elements
                .list()
                .ofMinSize(2)
                .ofMaxSize(MOST_ROWS)
                .withSizeDistribution(RandomDistribution.uniform())));
  }
}
