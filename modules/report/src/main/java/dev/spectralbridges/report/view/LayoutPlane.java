package dev.spectralbridges.report.view;

import dev.spectralbridges.NeighbourLayout;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.features.Subsets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The neighbour layout as the picture of wide rows. */
public final class LayoutPlane {
  private static final int ROWS = 20_000;
  private static final int SPARSE_COMPONENTS = 50;

  private LayoutPlane() {}

  /** Lays out some rows that must have a place, and a sample of the others. */
  public static Plane of(
      Matrix points, IntStream needed, boolean standardized, boolean normalized) {
    int[] rows =
        IntStream.concat(needed, Arrays.stream(Subsets.draw(points.rows(), ROWS)))
            .distinct()
            .sorted()
            .toArray();
    NeighbourLayout.Builder layout =
        NeighbourLayout.builder().standardize(standardized).normalize(normalized);
    if (points.isSparse()) {
      layout.pca(Math.min(SPARSE_COMPONENTS, points.columns()));
    }
    try (Matrix sample = Subsets.of(points, rows)) {
      NeighbourLayout.Places places = layout.build().embed(sample);
      return new Plane(
          Plane.Kind.LAYOUT,
          "layout 1",
          "layout 2",
          row -> {
            float[] place = places.place(Arrays.binarySearch(rows, row));
            return new Plane.Place(place[0], place[1]);
          },
          row -> Arrays.binarySearch(rows, row) >= 0);
    }
  }
}
