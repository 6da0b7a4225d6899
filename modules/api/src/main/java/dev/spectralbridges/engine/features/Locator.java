package dev.spectralbridges.engine.features;

import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.engine.automatic.Search;
import dev.spectralbridges.kernels.cells.Centres;
import dev.spectralbridges.serving.cells.CellTable;
import dev.spectralbridges.serving.cells.Placement;
import dev.spectralbridges.serving.model.EuclideanFinder;

/**
 * Finds the centre nearest to each row of a matrix, on the vector kernels. It gives what its finder
 * gives for single points. Immutable, and safe for any number of threads.
 */
public final class Locator {
  private final EuclideanFinder finder;
  private final FeatureMap map;
  private final Centres centres;

  /** Hears a row's nearest centre and squared distance, on any thread. */
  @FunctionalInterface
  public interface RowListener {
    void accept(int row, int centre, double distance);
  }

  public Locator(FeatureMap map, Centres centres) {
    this.map = map;
    this.centres = centres;
    finder = new EuclideanFinder(map.plain(), centres.values());
  }

  public Locator(EuclideanFinder finder) {
    this.finder = finder;
    map = new FeatureMap(finder.denseMap());
    centres = new Centres(finder.values(), map.outputs());
  }

  public EuclideanFinder finder() {
    return finder;
  }

  public FeatureMap map() {
    return map;
  }

  public Centres centres() {
    return centres;
  }

  public int count() {
    return centres.count();
  }

  /** Returns all that a model of these centres knows of each row. */
  public Placements place(Matrix points, CellTable table, int threads) {
    float[] remoteness = new float[points.rows()];
    float[] scores = new float[points.rows()];
    int[] cells =
        search(
            points,
            threads,
            (row, cell, distance, full, offset) -> {
              Placement place = table.place(cell, distance, full, offset);
              remoteness[row] = place.remoteness();
              scores[row] = place.score();
            });
    return new Placements(table, cells, remoteness, scores);
  }

  private interface FullListener {
    void accept(int row, int centre, double distance, float[] full, int offset);
  }

  /** Returns the nearest centre of each row. */
  public int[] nearest(Matrix points, int threads, RowListener listener) {
    return search(
        points, threads, (row, centre, distance, _, _) -> listener.accept(row, centre, distance));
  }

  private int[] search(Matrix points, int threads, FullListener listener) {
    int width = map.plain().fullWidth();
    int d = centres.columns();
    int[] nearest = new int[points.rows()];
    map.mapAll(
        points,
        threads,
        () -> {
          Centres.Search search = centres.new Search(map.blockRows());
          return FeatureMap.BlockConsumer.ofFullRows(
              (full, rows, first, count) -> {
                System.arraycopy(rows, 0, search.rows, 0, count * d);
                search.assign(count, nearest, first);
                for (int r = 0; r < count; r++) {
                  int centre = nearest[first + r];
                  listener.accept(
                      first + r, centre, centres.distance(rows, r * d, centre), full, r * width);
                }
              });
        });
    return nearest;
  }
}
