package dev.spectralbridges.engine.bridges;

import dev.spectralbridges.data.internal.Checks;
import dev.spectralbridges.engine.features.FeatureMap;
import dev.spectralbridges.engine.fitting.Session;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.kernels.cells.Tessellation;
import dev.spectralbridges.kernels.rows.Points;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/** The caller's own centres, which take the place of the k-means in step 1. Immutable. */
public final class GivenCentres {
  private static final int MOST_LISTED = 10;

  private final double[][] centres;

  /** Checks and copies centres in the columns and units of the data. */
  public GivenCentres(double[][] given) {
    Checks.atLeast(1, "the number of centres", Objects.requireNonNull(given, "centres").length);
    centres = new double[given.length][];
    for (int at = 0; at < given.length; at++) {
      centres[at] = Objects.requireNonNull(given[at], "centre " + at).clone();
      if (centres[at].length != centres[0].length) {
        throw refusal(
            at, "has %d values, but the first has %d".formatted(given[at].length, given[0].length));
      }
      for (int j = 0; j < centres[at].length; j++) {
        if (!Double.isFinite(centres[at][j])) {
          throw refusal(at, "is %s in column %d; it must be finite".formatted(centres[at][j], j));
        }
      }
    }
  }

  private static IllegalArgumentException refusal(int centre, String fault) {
    return new IllegalArgumentException("centre " + centre + " (counted from 0) " + fault);
  }

  int count() {
    return centres.length;
  }

  /**
   * Puts each point in its cell. A centre without a point is left out, with a notice: the rows
   * around it would lean toward it, and so build a bridge across empty space.
   */
  Tessellation tessellate(Session session, Points present, int clusters) {
    Centres all = mapped(session.features().map());
    Tessellation cells = Tessellation.of(present, all, session.workers());
    double[] masses = cells.masses(present);
    int[] kept = IntStream.range(0, count()).filter(cell -> masses[cell] > 0).toArray();
    if (kept.length < clusters) {
      throw new IllegalArgumentException(
          "%d clusters were asked for, but only %d of the %d given centres are nearest to any row"
              .formatted(clusters, kept.length, count()));
    }
    if (kept.length == count()) {
      return cells;
    }
    session
        .monitor()
        .notice(
            "Of the %d given centres, %d are nearest to no row and were left out; counted from 0, the first are %s."
                .formatted(
                    count(),
                    count() - kept.length,
                    IntStream.range(0, count())
                        .filter(cell -> masses[cell] == 0)
                        .limit(MOST_LISTED)
                        .boxed()
                        .toList()));
    return new Tessellation(
        new Centres(Points.of(all.values(), all.columns()).select(kept).toArray(), all.columns()),
        Arrays.stream(cells.cellOfPoint()).map(cell -> Arrays.binarySearch(kept, cell)).toArray());
  }

  /** Takes the centres through the preprocessing of the rows. */
  private Centres mapped(FeatureMap map) {
    if (centres[0].length != map.inputs()) {
      throw new IllegalArgumentException(
          "the centres have %d columns, but the data have %d"
              .formatted(centres[0].length, map.inputs()));
    }
    int d = map.outputs();
    float[] values = new float[Math.multiplyExact(count(), d)];
    float[] buffer = map.newBuffer(1);
    float[] spare = map.newBuffer(1);
    for (int at = 0; at < count(); at++) {
      float[] centre = map.map(centres[at], buffer, spare);
      // The square of a longer one would overflow in the bridge sums.
      if (!IntStream.range(0, d).allMatch(j -> Math.abs(centre[j]) < 0x1p50)) {
        throw refusal(at, "lies millions of times farther out than any row; check its units");
      }
      System.arraycopy(centre, 0, values, at * d, d);
    }
    return new Centres(values, d);
  }
}
